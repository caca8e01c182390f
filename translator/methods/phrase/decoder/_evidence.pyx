"""What this sentence says about a phrase's translations: its context, and its neighbours."""

cimport cython
from libc.stdint cimport uint8_t, uint32_t

from indexer.phrases._entries cimport Sample, count_in, untallied
from indexer.phrases._extraction cimport MOST_EXTRACTS, read_words
from indexer.phrases._spans cimport project
from indexer.store._view cimport SEPARATOR
from translator.methods.phrase.decoder._models cimport entry_or_zero

cdef float LEAST_SIMILARITY = 0.3  # of a neighbour that may add a translation
cdef Support NO_SUPPORT = Support(0, 0, 0, 0, 0, 0, 0, Example(0, 0, 0))


@cython.final
cdef class Evidence:
    def __init__(self, Models models, PhraseTable table, Neighbours neighbours):
        self.models = models
        self.table = table
        self.neighbours = neighbours

    cdef int start_at(self, const Sentence* sentence, int begin) except -1 nogil:
        """In each neighbour, find the longest run of the input from `begin`."""
        cdef int size = sentence.words.size(), number, position, length, stored
        cdef const uint32_t* words
        cdef Agreement best
        self.sentence = sentence
        self.agreements.clear()
        for number in range(<int>self.neighbours.nearest.size()):
            words = self.neighbours.words.data() + self.neighbours.nearest[number].first_word
            stored = self.neighbours.nearest[number].linked.source_length
            best = Agreement(number, 0, 0)
            for position in range(stored):
                length = 0
                while (
                    begin + length < size
                    and position + length < stored
                    and words[position + length] == sentence.words[begin + length].word
                ):
                    length += 1
                if length > best.length or (
                    length == best.length and abs(position - begin) < abs(best.position - begin)
                ):
                    best = Agreement(number, position, length)
            if best.length:
                self.agreements.push_back(best)
        return 0

    cdef int gather(self, int phrase, int begin, int end) except -1 nogil:
        """The table must have translated it. The results hold until the table next grows."""
        self.phrase = &self.table.phrases[phrase]
        self.total = NO_SUPPORT
        self.support.assign(self.phrase.translation_count, NO_SUPPORT)
        self.unsampled.clear()
        self.unsampled_words.clear()
        self.weigh_samples(begin, end)
        if self.phrase.words[0] == self.sentence.words[begin].word:
            if self.phrase.length == end - begin:
                self.weigh_neighbours()
        return self.table.frequencies.count(
            self.unsampled.data(), self.unsampled.size(), self.unsampled_words.data()
        )

    cdef void weigh_samples(self, int begin, int end) noexcept nogil:
        cdef uint32_t before = self.sentence.words[begin - 1].word if begin else SEPARATOR
        cdef uint32_t after = SEPARATOR
        cdef const Sample* sample
        cdef Support* support
        cdef size_t index
        cdef int classes
        cdef float size = self.sentence.words.size(), alike
        if <size_t>end < self.sentence.words.size():
            after = self.sentence.words[end].word
        cdef uint8_t class_before = entry_or_zero(self.models.source_classes, before)
        cdef uint8_t class_after = entry_or_zero(self.models.source_classes, after)
        for index in range(self.phrase.sample_count):
            sample = &self.table.samples[self.phrase.first_sample + index]
            classes = (
                (entry_or_zero(self.models.source_classes, sample.before) == class_before)
                + (entry_or_zero(self.models.source_classes, sample.after) == class_after)
            )
            alike = sample.sentence_length
            alike = min(size, alike) / max(size, alike)
            alike *= alike * alike
            self.total.length += alike
            self.total.domain += sample.domain == self.neighbours.domain
            self.total.before += sample.before == before
            self.total.after += sample.after == after
            self.total.classes += classes * classes
            if sample.translation < self.phrase.translation_count:
                support = &self.support[sample.translation]
                support.length += alike
                support.domain += sample.domain == self.neighbours.domain
                support.before += sample.before == before
                support.after += sample.after == after
                support.classes += classes * classes

    cdef int weigh_neighbours(self) except -1 nogil:
        cdef const Neighbour* neighbour
        cdef Extract found[MOST_EXTRACTS]
        cdef Support* support
        cdef Agreement run
        cdef Site site
        cdef size_t number
        cdef int variant
        for run in self.agreements:
            if run.length < self.phrase.length:
                continue
            neighbour = &self.neighbours.nearest[run.neighbour]
            site.segment = &self.models.view.segments[neighbour.segment]
            site.side, site.pair = self.models.side, neighbour.linked
            site.begin, site.end = run.position, run.position + self.phrase.length
            site.core = project(&site.pair, site.begin, site.end)
            for variant in range(self.table.extract_whole(&site, False, found)):
                self.total.neighbours += neighbour.weight
                number = 0
                while number < self.support.size() and (
                    self.translation(number).key != found[variant].key
                ):
                    number += 1
                if number == self.support.size():
                    if neighbour.similarity < LEAST_SIMILARITY:
                        continue
                    self.add_unsampled(neighbour, &site, &found[variant])
                support = &self.support[number]
                support.neighbours += neighbour.weight
                if neighbour.similarity > support.similarity:
                    support.similarity = neighbour.similarity
                    support.example = Example(
                        neighbour.segment, neighbour.pair, found[variant].target_position
                    )
        return 0

    cdef int add_unsampled(
        self, const Neighbour* neighbour, const Site* site, const Extract* found
    ) except -1 nogil:
        cdef Translation translation = untallied(found, neighbour.segment, neighbour.pair)
        count_in(&translation, found)
        translation.number_shapes = self.table.shapes_of(self.phrase, site)
        translation.first_word = self.unsampled_words.size()
        self.unsampled_words.resize(translation.first_word + found.length)
        cdef TargetWord* words = self.unsampled_words.data() + translation.first_word
        read_words(site, found.target_position, found.length, words)
        self.table.describer.describe(self.phrase, words, &translation)
        self.unsampled.push_back(translation)
        self.support.push_back(NO_SUPPORT)
        return 0

    cdef Translation* translation(self, size_t number) noexcept nogil:
        if number < self.phrase.translation_count:
            return &self.table.translations[self.phrase.first_translation + number]
        return &self.unsampled[number - self.phrase.translation_count]

    cdef const TargetWord* words_of(self, size_t number) noexcept nogil:
        if number < self.phrase.translation_count:
            return self.table.words.data() + self.translation(number).first_word
        return self.unsampled_words.data() + self.translation(number).first_word
