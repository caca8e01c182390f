from libc.stdint cimport uint8_t, uint16_t
from libcpp.vector cimport vector

cdef enum:
    UNITS = 256  # of a whole link; a power of two, so that forgetting undoes learning exactly

cdef struct SoftLink:
    uint8_t first
    uint8_t second
    uint16_t units

cdef struct Grid:
    # A value for each first token (row) and second token (column).
    float* cells
    int height
    int width


cdef void combine(
    const float* forward, const float* backward, float growth, Grid agreed
) noexcept nogil
cdef void choose_partners(
    Grid agreed, float threshold, uint8_t* first, uint8_t* second
) noexcept nogil
cdef void link_leftovers(
    Grid posteriors, float threshold, uint8_t* first, uint8_t* second
) noexcept nogil
cdef int soften(Grid agreed, float power, float least, vector[SoftLink]& links) except -1 nogil
