"""Binary search in a stored vocabulary."""

from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memcmp


cdef class SortedWords:
    cdef const uint8_t[::1] text
    cdef const uint32_t[::1] offsets
    cdef const uint32_t[::1] order

    def __init__(self, text, offsets, order):
        self.text = text
        self.offsets = offsets
        self.order = order

    cdef int compare(self, Py_ssize_t rank, const char* key, size_t size) noexcept:
        cdef Py_ssize_t word = min(<Py_ssize_t>self.order[rank], self.offsets.shape[0] - 2)
        cdef size_t end = min(<size_t>self.offsets[word + 1], <size_t>self.text.shape[0])
        cdef size_t begin = min(<size_t>self.offsets[word], end)
        cdef int sign = 0
        if begin < end:
            sign = memcmp(&self.text[begin], key, min(end - begin, size))
        return sign if sign else (end - begin > size) - (end - begin < size)

    cpdef Py_ssize_t rank(self, bytes key) noexcept:
        """How many words sort before `key`."""
        cdef Py_ssize_t low = 0, high = self.order.shape[0], middle
        while low < high:
            middle = (low + high) // 2
            if self.compare(middle, key, len(key)) < 0:
                low = middle + 1
            else:
                high = middle
        return low

    def find(self, str word):
        cdef bytes key = word.encode("utf-8", "surrogatepass")
        cdef Py_ssize_t rank = self.rank(key)
        if rank < self.order.shape[0] and self.compare(rank, key, len(key)) == 0:
            return min(<Py_ssize_t>self.order[rank], self.offsets.shape[0] - 2)
        return None
