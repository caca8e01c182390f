"""How well the words of a translation agree with those of its source."""

cimport cython
from libc.math cimport log

from indexer.phrases._extraction cimport LONGEST_SOURCE
from indexer.store._view cimport SEPARATOR, UNLINKED

cdef uint32_t NO_WORD = 0xFFFFFFFF
cdef float LEAST_WEIGHT = 1e-4  # a floor under lexical weights, so that their logarithm exists
cdef float LIKELY_WEIGHT = 0.03  # below it, one word does not explain another


@cython.final
cdef class Describer:
    def __init__(self, LinkTables lexicon, bint side):
        self.lexicon = lexicon
        self.side = side
        self.recent_pairs.assign(1 << RECENT_BITS, WordPair(NO_WORD, NO_WORD, 0, 0, False))
        self.recent_words[0].assign(1 << RECENT_BITS, Word(NO_WORD, 0, 0, False))
        self.recent_words[1] = self.recent_words[0]

    cdef void describe(
        self, const SourcePhrase* phrase, const TargetWord* words, Translation* translation
    ) noexcept nogil:
        cdef float backward[LONGEST_SOURCE]
        cdef float forward
        cdef double product = 1
        cdef const WordPair* pair
        cdef const Word* word
        cdef int source, target
        cdef uint32_t explained, all_explained = 0
        translation.unexplained_source = translation.unexplained_target = 0
        translation.lost = translation.added = 0
        for source in range(phrase.length):
            backward[source] = 0
        for target in range(translation.length):
            forward, explained = 0, 0
            for source in range(phrase.length):
                pair = word_pair(self, phrase.words[source], words[target].word)
                forward = max(forward, pair.forward)
                backward[source] = max(backward[source], pair.backward)
                explained |= pair.are_partners << source
            all_explained |= explained
            word = word_of(self, 1 - self.side, words[target].word)
            translation.added |= (word.is_content and not explained) << target
            if forward < LIKELY_WEIGHT:
                forward = max(forward, word.from_nothing)
                translation.unexplained_target += (
                    (words[target].link == UNLINKED) * (1 - word.unlinked)
                )
            product *= forward + LEAST_WEIGHT
        translation.lexical_forward = log(product)
        translation.unexplained = ((1 << phrase.length) - 1) & ~all_explained
        product = 1
        for source in range(phrase.length):
            word = word_of(self, self.side, phrase.words[source])
            translation.lost |= translation.unexplained & word.is_content << source
            if backward[source] < LIKELY_WEIGHT:
                backward[source] = max(backward[source], word.from_nothing)
                translation.unexplained_source += 1 - word.unlinked
            product *= backward[source] + LEAST_WEIGHT
        translation.lexical_backward = log(product)

    cdef void look_up_pair(self, uint32_t source, uint32_t target, WordPair* found) noexcept nogil:
        cdef float links = self.lexicon.links(self.side, source, target)
        cdef float total = self.lexicon.total(self.side, source)
        cdef float other_total = self.lexicon.total(1 - self.side, target)
        found[0] = WordPair(
            source, target, links / (total + 1), links / (other_total + 1),
            self.lexicon.are_partners(links, total, other_total),
        )

    cdef void look_up_word(self, int side, uint32_t word, Word* found) noexcept nogil:
        cdef float unlinked = self.lexicon.links(side, word, SEPARATOR)
        found[0] = Word(
            word,
            unlinked / (self.lexicon.total(side, word) + 1),
            unlinked / (self.lexicon.total(1 - side, SEPARATOR) + 1),
            self.lexicon.is_content(side, word),
        )
