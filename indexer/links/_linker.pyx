"""Links sentence pairs, and keeps the model's counts in step with the links.

`relink` only reads the model and writes its own pairs, so threads may run it side by side.
`learn` and `forget` write the model, and must run alone.
"""

cimport cython
from libc.math cimport powf, sqrtf
from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t
from libcpp.vector cimport vector

from indexer.links._jumps cimport Jumps
from indexer.links._lexicon cimport Level, Sentence
from indexer.links._posteriors cimport ROOM, UNLINKED, Lattice, hmm, model1
from indexer.links._spelling cimport Spelling

import numpy as np

# Counts are whole multiples of a power of two, so that forgetting undoes learning exactly.
cdef float UNITS = 256
cdef float NEGLIGIBLE = 1e-5

cdef struct SoftLink:
    uint8_t first
    uint8_t second
    uint16_t units

cdef struct Stage:
    bint hmm
    float agreement
    float least_count


@cython.final
cdef class Side:
    cdef const uint32_t[::1] tokens, starts, stems
    cdef uint8_t[::1] partners
    cdef Jumps jumps  # between this side's tokens, as the other side's are read in order

    def __init__(self, vocabulary, partners, Jumps jumps):
        self.tokens, self.starts = vocabulary.tokens, vocabulary.starts
        self.stems = vocabulary.classes[0]
        self.partners, self.jumps = partners, jumps

    cdef inline Sentence sentence(self, int64_t pair) noexcept nogil:
        cdef uint32_t start = self.starts[pair]
        return Sentence(&self.tokens[start], self.starts[pair + 1] - start - 1)

    cdef inline uint8_t* links(self, int64_t pair) noexcept nogil:
        return &self.partners[self.starts[pair]]

    cdef void stems_of(self, Sentence sentence, uint32_t* stems) noexcept nogil:
        cdef int i
        for i in range(sentence.length):
            stems[i] = self.stems[sentence.words[i]]

    cdef void count_jumps(self, Side other, int64_t pair, int change) noexcept nogil:
        cdef uint32_t stems[ROOM]
        cdef Sentence own = self.sentence(pair)
        self.stems_of(own, stems)
        self.jumps.count(stems, own.length, other.links(pair), other.sentence(pair).length, change)


@cython.final
cdef class Linker:
    """Every pair given to a method must have from 1 to 254 tokens on each side."""

    cdef Side first, second
    cdef Level lexicon
    cdef Spelling spelling
    cdef vector[vector[SoftLink]] soft_links
    cdef vector[uint8_t] learnt
    cdef float threshold, tension, beam, unlinked_factor, unlinked_prior

    def __init__(self, Side first, Side second, Level lexicon, Spelling spelling, settings):
        self.first, self.second, self.lexicon, self.spelling = first, second, lexicon, spelling
        self.soft_links.resize(len(first.starts) - 1)
        self.learnt.resize(len(first.starts) - 1)
        self.threshold = settings.LINK_THRESHOLD
        self.tension = settings.DIAGONAL_TENSION
        self.beam = settings.BEAM
        self.unlinked_factor = settings.UNLINKED_FACTOR
        self.unlinked_prior = settings.UNLINKED_PRIOR

    def learn(self, const int64_t[::1] pairs):
        self.count_all(pairs, True)

    def forget(self, const int64_t[::1] pairs):
        self.count_all(pairs, False)

    def relink(self, const int64_t[::1] pairs, stage):
        """The pairs must be new or forgotten."""
        cdef Stage how = stage._asdict()
        cdef vector[float] scratch
        cdef Py_ssize_t at
        scratch.resize(4 * ROOM * ROOM)
        with nogil:
            for at in range(pairs.shape[0]):
                self.link_pair(pairs[at], how, scratch.data())

    cdef count_all(self, const int64_t[::1] pairs, bint learnt):
        cdef Py_ssize_t at
        with nogil:
            for at in range(pairs.shape[0]):
                if self.learnt[pairs[at]] != learnt:
                    self.learnt[pairs[at]] = learnt
                    self.count(pairs[at], 1 if learnt else -1)

    cdef int count(self, int64_t pair, int change) except -1 nogil:
        cdef Sentence first = self.first.sentence(pair), second = self.second.sentence(pair)
        cdef SoftLink link
        self.lexicon.see(first, second, change)
        for link in self.soft_links[pair]:
            self.lexicon.link(
                first.words[link.first], second.words[link.second], change * link.units / UNITS
            )
        self.first.count_jumps(self.second, pair, change)
        self.second.count_jumps(self.first, pair, change)
        return 0

    cdef int link_pair(self, int64_t pair, Stage stage, float* scratch) except -1 nogil:
        cdef Sentence first = self.first.sentence(pair), second = self.second.sentence(pair)
        cdef int cells = first.length * second.length
        cdef float* forward = scratch
        cdef float* backward = forward + cells
        cdef float* turned = backward + cells
        cdef float* spare = turned + cells
        self.spelling.hint(first, second, spare)
        self.lexicon.score(first, second, spare, turned, backward)
        self.spelling.match_literals(first, second, turned, backward)
        transpose(turned, first.length, second.length, forward)
        self.infer(self.first, first, second, stage, forward, spare)
        self.infer(self.second, second, first, stage, backward, spare)
        transpose(forward, second.length, first.length, turned)
        return self.agree(pair, stage, turned, backward)

    cdef int infer(
        self, Side side, Sentence source, Sentence target, Stage stage, float* scores, float* moves
    ) except -1 nogil:
        """Turn the scores, [target, source], into posteriors. `side` is the source's."""
        cdef float unlinked[ROOM]
        cdef uint32_t stems[ROOM]
        cdef Lattice lattice = Lattice(source.length, target.length, scores, &unlinked[0])
        cdef int i
        if not stage.hmm:
            for i in range(target.length):
                unlinked[i] = self.unlinked_prior
            model1(lattice, self.tension)
            return 0
        for i in range(target.length):
            unlinked[i] = self.unlinked_factor * self.lexicon.unlinked(
                side is self.first, target.words[i]
            )
        side.stems_of(source, stems)
        side.jumps.fill(stems, source.length, moves)
        return hmm(lattice, moves, self.beam)

    cdef int agree(
        self, int64_t pair, Stage stage, const float* forward, const float* backward
    ) except -1 nogil:
        """Store what the two directions agree on: soft links to count, and each token's partner."""
        cdef int height = self.first.sentence(pair).length, width = self.second.sentence(pair).length
        cdef uint8_t* first_links = self.first.links(pair)
        cdef uint8_t* second_links = self.second.links(pair)
        cdef float column_best[ROOM]
        cdef vector[SoftLink] links
        cdef float row_best, product, count, mean
        cdef float pooled = stage.least_count * (pair % 16) / 16
        cdef int i, j
        links.reserve(4 * (height + width))
        for j in range(width):
            column_best[j], second_links[j] = self.threshold, UNLINKED
        for i in range(height):
            row_best, first_links[i] = self.threshold, UNLINKED
            for j in range(width):
                product = forward[j] * backward[j]
                if product < NEGLIGIBLE:
                    continue
                mean = (forward[j] + backward[j]) / 2
                if mean > row_best:
                    row_best, first_links[i] = mean, j
                if mean > column_best[j]:
                    column_best[j], second_links[j] = mean, i
                count = powf(product, stage.agreement)
                if count < stage.least_count:
                    pooled += count
                    if pooled < stage.least_count:
                        continue
                    count = stage.least_count
                    pooled -= count
                links.push_back(SoftLink(i, j, <uint16_t>(count * UNITS + 0.5)))
            forward += width
            backward += width
        self.soft_links[pair].assign(links.begin(), links.end())
        self.soft_links[pair].shrink_to_fit()
        return 0


cdef void transpose(const float* matrix, int height, int width, float* turned) noexcept nogil:
    cdef int i, j
    for j in range(width):
        for i in range(height):
            turned[j * height + i] = matrix[i * width + j]
