from libc.stdint cimport uint8_t, uint32_t
from libcpp.vector cimport vector

cdef enum:
    REACH = 8  # jumps this long or longer share a count in each direction
    WIDTHS = 2 * REACH + 1


cdef class Jumps:
    cdef vector[int] by_word
    cdef int overall[WIDTHS]
    cdef float built_in[WIDTHS]
    cdef float corpus_prior, word_prior, smoothing

    cdef void count(
        self, const uint32_t* words, int sources, const uint8_t* partners, int targets, int change
    ) noexcept nogil
    cdef void fill(self, const uint32_t* words, int sources, float* moves) noexcept nogil
