"""Links sentence pairs, and keeps the model's counts in step with the links.

`relink` only reads the model and writes its own pairs, so threads may run it side by side.
`learn` and `forget` write the model, and must run alone.
"""

cimport cython
from libc.stdint cimport int64_t, uint8_t, uint32_t
from libcpp.vector cimport vector

from indexer.links._agreement cimport (
    UNITS, Grid, SoftLink, choose_partners, combine, link_leftovers, soften
)
from indexer.links._jumps cimport Jumps
from indexer.links._lexicon cimport Level, Sentence
from indexer.links._posteriors cimport ROOM, Lattice, hmm, model1
from indexer.links._spelling cimport Spelling
from indexer.store._view cimport UNLINKED

import numpy as np

cdef struct Stage:
    bint hmm
    float growth
    float power
    float least_count


@cython.final
cdef class Side:
    cdef const uint32_t[::1] tokens, starts, classes
    cdef uint8_t[::1] partners
    cdef Jumps jumps  # between this side's tokens, as the other side's are read in order

    def __init__(self, vocabulary, partners, Jumps jumps):
        self.tokens, self.starts = vocabulary.tokens, vocabulary.starts
        self.classes = vocabulary.classes[0]
        self.partners, self.jumps = partners, jumps

    cdef inline Sentence sentence(self, int64_t pair) noexcept nogil:
        cdef uint32_t start = self.starts[pair]
        return Sentence(&self.tokens[start], self.starts[pair + 1] - start - 1)

    cdef inline uint8_t* links(self, int64_t pair) noexcept nogil:
        return &self.partners[self.starts[pair]]

    cdef void classify(self, Sentence sentence, uint32_t* classes) noexcept nogil:
        cdef int i
        for i in range(sentence.length):
            classes[i] = self.classes[sentence.words[i]]

    cdef void count_jumps(self, Side other, int64_t pair, int change) noexcept nogil:
        cdef uint32_t classes[ROOM]
        cdef Sentence own = self.sentence(pair)
        self.classify(own, classes)
        cdef int targets = other.sentence(pair).length
        self.jumps.count(classes, own.length, other.links(pair), targets, change)


@cython.final
cdef class Linker:
    """Every pair given to a method must have from 1 to 254 tokens on each side."""

    cdef Side first, second
    cdef Level lexicon
    cdef Spelling spelling
    cdef vector[vector[SoftLink]] soft_links
    cdef vector[uint8_t] learnt
    cdef float threshold, leftover, tension, beam, unlinked_factor, unlinked_prior

    def __init__(self, Side first, Side second, Level lexicon, Spelling spelling, settings):
        self.first, self.second, self.lexicon, self.spelling = first, second, lexicon, spelling
        self.soft_links.resize(len(first.starts) - 1)
        self.learnt.resize(len(first.starts) - 1)
        self.threshold = settings.LINK_THRESHOLD
        self.leftover = settings.LEFTOVER_THRESHOLD
        self.tension = settings.DIAGONAL_TENSION
        self.beam = settings.BEAM
        self.unlinked_factor = settings.UNLINKED_FACTOR
        self.unlinked_prior = settings.UNLINKED_PRIOR

    def learn(self, const int64_t[::1] pairs):
        self.count_all(pairs, True)

    def forget(self, const int64_t[::1] pairs):
        self.count_all(pairs, False)

    def resume(self, const int64_t[::1] pairs):
        """Take up the links that the pairs have, which the known counts must include."""
        cdef const uint8_t* first
        cdef const uint8_t* second
        cdef Py_ssize_t at
        cdef int64_t pair
        cdef int i
        with nogil:
            for at in range(pairs.shape[0]):
                pair = pairs[at]
                first, second = self.first.links(pair), self.second.links(pair)
                for i in range(self.first.sentence(pair).length):
                    if first[i] != UNLINKED:
                        self.soft_links[pair].push_back(SoftLink(i, first[i], UNITS))
                for i in range(self.second.sentence(pair).length):
                    if second[i] != UNLINKED and first[second[i]] != i:
                        self.soft_links[pair].push_back(SoftLink(second[i], i, UNITS))
                self.learnt[pair] = True
                self.first.count_jumps(self.second, pair, 1)
                self.second.count_jumps(self.first, pair, 1)

    def relink(self, const int64_t[::1] pairs, stage):
        """The pairs must be new or forgotten."""
        cdef Stage how = stage._asdict()
        cdef float[::1] scratch = np.empty(4 * ROOM * ROOM, np.float32)
        cdef Py_ssize_t at
        with nogil:
            for at in range(pairs.shape[0]):
                self.link_pair(pairs[at], how, &scratch[0])

    cdef count_all(self, const int64_t[::1] pairs, bint learnt):
        cdef Py_ssize_t at
        with nogil:
            for at in range(pairs.shape[0]):
                if self.learnt[pairs[at]] != learnt:
                    self.learnt[pairs[at]] = learnt
                    self.count(pairs[at], 1 if learnt else -1)

    cdef int count(self, int64_t pair, int change) except -1 nogil:
        cdef Sentence first = self.first.sentence(pair), second = self.second.sentence(pair)
        cdef float unit = <float>change / <float>UNITS
        cdef SoftLink link
        self.lexicon.see(first, second, change)
        for link in self.soft_links[pair]:
            self.lexicon.link(first.words[link.first], second.words[link.second], unit * link.units)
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
        return self.agree(pair, stage, turned, backward, Grid(spare, first.length, second.length))

    cdef int agree(
        self, int64_t pair, Stage stage, float* forward, float* backward, Grid agreed
    ) except -1 nogil:
        """Store a pair's links and soft links. Both posteriors are laid out like `agreed`."""
        cdef uint8_t* first = self.first.links(pair)
        cdef uint8_t* second = self.second.links(pair)
        combine(forward, backward, stage.growth, agreed)
        choose_partners(agreed, self.threshold, first, second)
        link_leftovers(Grid(forward, agreed.height, agreed.width), self.leftover, first, second)
        link_leftovers(Grid(backward, agreed.height, agreed.width), self.leftover, first, second)
        return soften(agreed, stage.power, stage.least_count, self.soft_links[pair])

    cdef int infer(
        self, Side side, Sentence source, Sentence target, Stage stage, float* scores, float* moves
    ) except -1 nogil:
        """Turn the scores, [target, source], into posteriors. `side` is the source's."""
        cdef float unlinked[ROOM]
        cdef uint32_t classes[ROOM]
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
        side.classify(source, classes)
        side.jumps.fill(classes, source.length, moves)
        return hmm(lattice, moves, self.beam)


cdef void transpose(const float* matrix, int height, int width, float* turned) noexcept nogil:
    cdef int i, j
    for j in range(width):
        for i in range(height):
            turned[j * height + i] = matrix[i * width + j]
