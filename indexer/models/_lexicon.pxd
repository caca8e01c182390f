cimport cython
from libc.stdint cimport uint32_t
from libcpp.vector cimport vector


cdef enum:  # as in negation.py
    CONCORD = 128
    SURE = 99
    NEGATOR = 65
    NEGATIVE = 15


cdef struct LinkTable:
    const uint32_t* rows
    const uint32_t* columns
    const uint32_t* counts
    const uint32_t* totals[2]
    uint32_t words[2]
    uint32_t size


@cython.final
cdef class LinkTables:
    cdef vector[LinkTable] tables
    cdef list owners
    cdef float rare  # the frequencies that part rare, middling and common words
    cdef float common
    cdef float size  # about the tokens of either language

    cdef float links(self, int side, uint32_t word, uint32_t partner) noexcept nogil
    cdef float total(self, int side, uint32_t word) noexcept nogil
    cdef bint explains(self, int side, uint32_t word, uint32_t partner) noexcept nogil
    cdef bint are_partners(self, float links, float total, float other_total) noexcept nogil
    cdef bint is_tight(self, int side, uint32_t word) noexcept nogil
    cdef bint is_content(self, int side, uint32_t word) noexcept nogil
