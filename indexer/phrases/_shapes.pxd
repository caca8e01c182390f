# What a number looks like. The words around a year do not suit a time.

from libc.stdint cimport uint8_t


cdef enum:
    SMALL = 0  # a day, an article, a count
    YEAR = 1
    TIME = 2
    REFERENCE = 3
    OTHER = 4
    NUMBER_SHAPES = 5


cdef inline int number_shape(const uint8_t* key, size_t length) noexcept nogil:
    cdef size_t index, digits = 0
    for index in range(length):
        if key[index] == ord(":"):
            return TIME
        if key[index] == ord("/"):
            return REFERENCE
        digits += ord("0") <= key[index] <= ord("9")
    if digits == length == 4 and ord("1") <= key[0] <= ord("2"):
        return YEAR
    return SMALL if length <= 2 else OTHER
