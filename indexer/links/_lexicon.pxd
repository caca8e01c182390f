from libc.stdint cimport uint32_t
from libcpp.vector cimport vector

from indexer.links._counts cimport PairCounts
from indexer.links._posteriors cimport Lattice

cdef struct Sentence:
    const uint32_t* words
    int length


cdef class Margin:
    cdef const uint32_t[::1] classes
    cdef double[::1] seen
    cdef double[::1] linked
    cdef double tokens

    cdef void see(self, Sentence sentence, int change) noexcept nogil


cdef class Level:
    cdef Margin first, second
    cdef PairCounts pairs
    cdef Level coarser
    cdef float back_off, diversity, sparsity
    cdef float unlinked_prior, unlinked_prior_tokens

    cdef void see(self, Sentence first, Sentence second, int change) noexcept nogil
    cdef int link(self, uint32_t first, uint32_t second, float count) except -1 nogil
    cdef void score(
        self, Sentence first, Sentence second, const float* hints, float* forward, float* backward
    ) noexcept nogil
    cdef float unlinked(self, bint in_second, uint32_t word) noexcept nogil
