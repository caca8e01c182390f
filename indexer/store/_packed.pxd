from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy


cdef struct Packed:
    const uint8_t* data
    uint64_t length
    uint64_t bits
    uint64_t mask


cdef inline uint32_t unpack(const Packed* packed, uint64_t index) noexcept nogil:
    """Past the end there are zeros, so no index that a damaged file holds can do harm."""
    cdef uint64_t window
    if index >= packed.length:
        return 0
    index *= packed.bits
    memcpy(&window, packed.data + (index >> 3), 8)
    return <uint32_t>((window >> (index & 7)) & packed.mask)


cdef class PackedArray:
    cdef Packed packed
    cdef readonly object data
    cdef readonly int bits
