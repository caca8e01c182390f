"""How well two words translate each other, from the links counted so far.

A score is p(target | source) / p(target). The divisor is the same for all of a target's partners,
so it changes no posterior, and it lets a word borrow its prefix's score as it stands.
"""

cimport cython
from libc.math cimport sqrtf

import numpy as np

from indexer.links._posteriors cimport ROOM

cdef double LEAST_TOKENS = 100  # keeps word frequencies sane in a corpus of a few pairs


@cython.final
cdef class Margin:
    """One side's totals for each class of words: its tokens, and its links."""

    def __init__(self, classes, seen, linked, double tokens):
        self.classes = classes
        self.seen = np.bincount(classes, seen)
        self.linked = np.bincount(classes, linked)
        self.tokens = tokens + LEAST_TOKENS

    cdef void see(self, Sentence sentence, int change) noexcept nogil:
        cdef int i
        for i in range(sentence.length):
            self.seen[self.classes[sentence.words[i]]] += change
        self.tokens += change * sentence.length


@cython.final
cdef class Level:
    """The counts of whole words or of prefixes, smoothed by those of the `coarser` level."""

    def __init__(self, Margin first, Margin second, Level coarser, float back_off, settings):
        self.first, self.second, self.coarser = first, second, coarser
        self.pairs = PairCounts(len(first.seen))
        self.back_off = back_off
        self.diversity = settings.DIVERSITY
        self.sparsity = settings.SPARSITY
        self.unlinked_prior = settings.UNLINKED_PRIOR
        self.unlinked_prior_tokens = settings.UNLINKED_PRIOR_TOKENS

    def preload(
        self, const uint32_t[::1] first, const uint32_t[::1] second, const float[::1] counts
    ):
        """Add links that the margins hold already, to this level alone."""
        cdef Py_ssize_t at
        for at in range(len(counts)):
            self.pairs.increase(
                self.first.classes[first[at]], self.second.classes[second[at]], counts[at]
            )

    def scores(self, const uint32_t[::1] first, const uint32_t[::1] second, float[:, ::1] hints):
        cdef float[:, :, ::1] both = np.empty((2, len(first), len(second)), np.float32)
        cdef Sentence one = Sentence(&first[0], len(first))
        cdef Sentence other = Sentence(&second[0], len(second))
        self.score(one, other, &hints[0, 0], &both[0, 0, 0], &both[1, 0, 0])
        return np.asarray(both)

    cdef void see(self, Sentence first, Sentence second, int change) noexcept nogil:
        self.first.see(first, change)
        self.second.see(second, change)
        if self.coarser is not None:
            self.coarser.see(first, second, change)

    cdef int link(self, uint32_t first, uint32_t second, float count) except -1 nogil:
        cdef uint32_t row = self.first.classes[first], key = self.second.classes[second]
        self.pairs.increase(row, key, count)
        self.first.linked[row] += count
        self.second.linked[key] += count
        if self.coarser is not None:
            self.coarser.link(first, second, count)
        return 0

    cdef void score(
        self, Sentence first, Sentence second, const float* hints, float* forward, float* backward
    ) noexcept nogil:
        """Score second words given first (`forward`), and the reverse. All are [first, second].

        `hints` are pseudo-links, which the coarsest level adds to its counts.
        """
        cdef uint32_t keys[ROOM]
        cdef float rarities[ROOM]
        cdef float shares[ROOM]
        cdef float back_offs[ROOM]
        cdef float counts[ROOM]
        cdef float rarity, share, count, back_off, sparsity = self.sparsity
        cdef int i, j, width = second.length
        cdef uint32_t row
        if self.coarser is not None:
            self.coarser.score(first, second, hints, forward, backward)
        else:
            for i in range(first.length * width):
                forward[i] = backward[i] = 1
        for j in range(width):
            keys[j] = self.second.classes[second.words[j]]
            rarities[j] = self.second.tokens / (self.second.seen[keys[j]] + 1)
            count = self.second.linked[keys[j]]
            back_offs[j] = self.back_off + self.diversity * sqrtf(count)
            shares[j] = 1 / (count + back_offs[j])
        for i in range(first.length):
            row = self.first.classes[first.words[i]]
            rarity = self.first.tokens / (self.first.seen[row] + 1)
            count = self.first.linked[row]
            back_off = self.back_off + self.diversity * sqrtf(count)
            share = 1 / (count + back_off)
            self.pairs.gather(row, keys, width, counts)
            if self.coarser is None:
                for j in range(width):
                    counts[j] += hints[j]
            for j in range(width):
                count = counts[j] * counts[j] / (counts[j] + sparsity)
                forward[j] = (count * rarities[j] + back_off * forward[j]) * share
                backward[j] = (count * rarity + back_offs[j] * backward[j]) * shares[j]
            hints += width
            forward += width
            backward += width

    cdef float unlinked(self, bint in_second, uint32_t word) noexcept nogil:
        """The chance that a token of this word has no partner."""
        cdef float prior = self.unlinked_prior
        cdef double seen, linked
        cdef uint32_t key
        if self.coarser is not None:
            prior = self.coarser.unlinked(in_second, word)
        if in_second:
            key = self.second.classes[word]
            seen, linked = self.second.seen[key], self.second.linked[key]
        else:
            key = self.first.classes[word]
            seen, linked = self.first.seen[key], self.first.linked[key]
        return (max(seen - linked, 0) + self.unlinked_prior_tokens * prior) / (
            seen + self.unlinked_prior_tokens
        )
