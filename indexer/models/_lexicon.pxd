from libc.stdint cimport uint32_t
from libcpp.vector cimport vector


cdef struct LinkTable:
    const uint32_t* rows
    const uint32_t* columns
    const uint32_t* counts
    const uint32_t* totals[2]
    uint32_t words[2]
    uint32_t size


cdef class LinkTables:
    cdef vector[LinkTable] tables
    cdef list owners

    cdef float links(self, int side, uint32_t word, uint32_t partner) noexcept nogil
    cdef float total(self, int side, uint32_t word) noexcept nogil
