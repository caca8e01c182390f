"""Arrays of integers that take only the bits which their largest value needs."""

import numpy as np


def byte_size(length, bits):
    """The eight spare bytes let every element be read with one unaligned load."""
    return (length * bits + 7) // 8 + 8


cdef class PackedArray:
    def __init__(self, data, uint64_t length, int bits):
        cdef const uint8_t[::1] view = data
        if not 1 <= bits <= 32 or length >> 32 or len(data) != byte_size(length, bits):
            raise ValueError("the packed array has the wrong size")
        self.data = data
        self.bits = bits
        self.packed = Packed(&view[0], length, bits, (<uint64_t>1 << bits) - 1)

    @staticmethod
    def pack(const uint32_t[::1] values, least_bits=1):
        cdef uint64_t bits = max(least_bits, int(np.max(values, initial=0)).bit_length())
        cdef uint64_t index, pending = 0, pending_bits = 0, written = 0
        data = np.zeros(byte_size(len(values), bits), np.uint8)
        cdef uint8_t[::1] out = data
        with nogil:
            for index in range(<uint64_t>values.shape[0]):
                pending |= <uint64_t>values[index] << pending_bits
                pending_bits += bits
                memcpy(&out[written], &pending, 8)
                written += pending_bits >> 3
                pending >>= pending_bits & ~7
                pending_bits &= 7
        return PackedArray(data, len(values), bits)

    def __len__(self):
        return self.packed.length

    def item(self, uint64_t index):
        return unpack(&self.packed, index)

    def slice(self, uint64_t begin, uint64_t end):
        cdef uint64_t index
        end = min(end, self.packed.length)
        begin = min(begin, end)
        values = np.empty(end - begin, np.uint32)
        cdef uint32_t[::1] out = values
        with nogil:
            for index in range(begin, end):
                out[index - begin] = unpack(&self.packed, index)
        return values

    def take(self, indices):
        cdef const uint32_t[::1] wanted = np.ascontiguousarray(indices, np.uint32)
        cdef Py_ssize_t index
        values = np.empty(wanted.shape[0], np.uint32)
        cdef uint32_t[::1] out = values
        for index in range(wanted.shape[0]):
            out[index] = unpack(&self.packed, wanted[index])
        return values
