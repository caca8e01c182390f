"""Everything that the decoder reads for one direction. Threads share it."""

cimport cython

from indexer.models._ngrams cimport LanguageModel, State, advance, no_context
from translator.methods.phrase.decoder._sentence cimport UNKNOWN, WORD_MODEL

from math import log

from corpora.negators import NUMERO
from indexer.models import precedence
from translator.methods.morphology.particles import particles_of
from translator.methods.phrase.marks import marks_by_word
from translator.methods.polarity import polarity_of

cdef float PRECEDENCE_STEP = precedence.STEP
cdef float CONTEXT_GAIN = 1.5  # how much better a phrase scores after the words before it


@cython.final
cdef class Models:
    def __init__(self, snapshot, int side, weights, favoured):
        self.favoured = favoured
        statistics = snapshot.statistics
        self.side = side != 0
        self.view = snapshot.view
        self.lexicon = LinkTables(statistics.lexicons)
        self.domains = statistics.domains
        self.owners = []
        for domain in (None, *statistics.domains):
            self.owners += statistics.decoder_models(1 - side, domain)
        for model in self.owners:
            self.streams.push_back((<LanguageModel?>model).model)
        self.source_kinds = snapshot.vocabularies[side].kinds
        self.target_kinds = snapshot.vocabularies[1 - side].kinds
        self.source_classes = statistics.classes(side)
        self.target_classes = statistics.classes(1 - side)
        self.snapshot = snapshot
        self.target_marks = marks_by_word(snapshot, 1 - side)
        self.source_negation = snapshot.negations[side].words
        self.target_negation = snapshot.negations[1 - side].words
        self.knows_negators = bool(polarity_of(snapshot, side))
        self.judged_words = len((statistics.negation(side) or snapshot.negations[side]).words)
        self.plain_negator = polarity_of(snapshot, 1 - side).plain_negator() or 0
        self.numero = snapshot.vocabularies[1 - side].id_of(NUMERO) or UNKNOWN
        articles = particles_of(snapshot.languages[1 - side]).articles
        self.articles = sorted(filter(None, map(snapshot.vocabularies[1 - side].id_of, articles)))
        self.precedence = statistics.precedence(side).reshape(3, CLASS_COUNT, CLASS_COUNT)
        self.source_size = sum(len(segment.sides[side]) for segment in snapshot.segments)
        target_size = sum(len(segment.sides[1 - side]) for segment in snapshot.segments)
        self.length_ratio = (target_size + 1) / (self.source_size + 1)
        orientations = statistics.reordering(1 - side).orientations
        self.orientations = orientations
        self.log_orientations = [log(share) for share in orientations]
        self.weights = weights

    cdef OutputWord output_word(
        self, uint32_t word, uint32_t literal, uint8_t source
    ) noexcept nogil:
        cdef OutputWord output
        output.streams[0] = word
        output.streams[1] = entry_or_zero(self.target_classes, word) + 1
        output.literal = literal
        output.source = source
        output.copied = False
        output.term = NULL
        return output

    cdef float fluency(self, const OutputWord* words, int length) noexcept nogil:
        """What the language models are likely to give some words, judged out of context."""
        cdef State state
        cdef int stream, place
        cdef float total = CONTEXT_GAIN if length else 0
        for stream in range(STREAMS):
            state = no_context()
            for place in range(length):
                total += self.weights[<int>WORD_MODEL + stream] * advance(
                    &self.streams[stream], &state, words[place].streams[stream]
                )
        return total

    cdef float swap_odds(self, uint32_t early, uint32_t late, int distance) noexcept nogil:
        """The log odds that the later of two source words is translated first.

        Far pairs are many and say much the same, so each counts half.
        """
        cdef int band = (distance > 1) + (distance > 3)
        return (0.5 if band == 2 else 1) * PRECEDENCE_STEP * self.precedence[
            band,
            entry_or_zero(self.source_classes, early) % CLASS_COUNT,
            entry_or_zero(self.source_classes, late) % CLASS_COUNT,
        ]
