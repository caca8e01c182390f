"""Everything that the decoder reads for one direction. Threads share it."""

from indexer.models._ngrams cimport LanguageModel, joint_word


cdef class Models:
    def __init__(self, snapshot, int side, weights, knobs):
        side = side != 0
        statistics = snapshot.statistics
        self.view = snapshot.view
        self.lexicon = LinkTables(statistics.lexicons)
        self.side = side
        self.owners = statistics.decoder_models(1 - side)
        self.stream_count = len(self.owners)
        for index in range(self.stream_count):
            self.streams[index] = (<LanguageModel?>self.owners[index]).model
        self.source_kinds = snapshot.vocabularies[side].kinds
        self.target_kinds = snapshot.vocabularies[1 - side].kinds
        self.source_classes = statistics.classes(side)
        self.target_classes = statistics.classes(1 - side)
        self.source_size = sum(len(segment.sides[side]) for segment in snapshot.segments)
        habits = statistics.habits(1 - side)
        self.entropy = habits.entropy
        self.orientations = habits.orientations
        self.jumps = habits.jumps
        self.weights = weights
        self.knobs = knobs

    cdef OutputWord output_word(
        self, uint32_t word, uint32_t literal, uint32_t source_word, uint8_t source
    ) noexcept nogil:
        """`source_word` is 0 for a word that translates none."""
        cdef OutputWord output
        output.streams[0] = word
        output.streams[1] = entry_or_zero(self.target_classes, word) + 1
        output.streams[2] = joint_word(word, source_word)
        output.streams[3] = joint_word(
            output.streams[1], entry_or_zero(self.source_classes, source_word) + 1 if source_word else 0
        )
        output.literal = literal
        output.source = source
        output.copied = False
        return output
