cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from indexer.phrases._entries cimport Translation
from indexer.phrases._extraction cimport TargetWord
from indexer.phrases._slots cimport Slots
from indexer.store._view cimport CorpusView, Range, Side


cdef struct Descent:  # of one translation through one suffix array
    const Side* side
    Translation* translation
    uint64_t key
    Range ranks
    int prefix  # the number of the one that is being looked up
    bint holds_example


cdef struct Bisection:  # for the first suffix that goes on with `word` or a later one
    const Side* side
    uint32_t word
    uint32_t low
    uint32_t size
    uint32_t* result


@cython.final
cdef class Frequencies:
    cdef CorpusView view
    cdef int side
    cdef uint32_t largest  # segment
    cdef float other_tokens  # in the other segments
    cdef Slots prefix_numbers
    cdef vector[Range] prefixes
    cdef vector[Descent] descents
    cdef vector[Bisection] bisections

    cdef void forget(self) noexcept nogil
    cdef size_t byte_size(self) noexcept nogil
    cdef int count(
        self, Translation* translations, size_t size, const TargetWord* words
    ) except -1 nogil
    cdef int descend(self, int depth, const TargetWord* words) except -1 nogil
    cdef void credit(self, const Descent* descent) noexcept nogil
