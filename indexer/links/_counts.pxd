from libc.stdint cimport uint32_t
from libcpp.vector cimport vector

cdef enum:
    SLOTS = 4

cdef struct Bucket:
    uint32_t keys[SLOTS]
    float counts[SLOTS]


cdef class PairCounts:
    cdef vector[vector[Bucket]] rows
    cdef vector[uint32_t] used

    cdef int increase(self, uint32_t row, uint32_t key, float count) except -1 nogil
    cdef int rebuild(self, uint32_t row) except -1 nogil
    cdef void gather(
        self, uint32_t row, const uint32_t* keys, int length, float* counts
    ) noexcept nogil
