cimport cython
from libc.stdint cimport uint8_t, uint32_t
from libcpp.vector cimport vector

from indexer.store._view cimport Side


cdef enum:
    KEY_LENGTH = 5


cdef struct Cursor:  # in one text's suffix array
    uint32_t key[KEY_LENGTH]  # the suffix's first tokens, with zeros after its sentence's end
    uint32_t position
    uint32_t rank  # of the next
    uint32_t end
    bint is_done
    Side side
    const uint8_t* skipped  # one bit a sentence, or NULL


@cython.final
cdef class SuffixMerger:
    cdef vector[Cursor] cursors
    cdef vector[uint32_t] winners  # a tree, with the cursors in its second half
    cdef list owners

    cdef const Cursor* first(self) noexcept nogil
    cdef void advance(self) noexcept nogil
    cdef uint32_t winner(self, size_t node) noexcept nogil
