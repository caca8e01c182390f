from libc.stdint cimport uint32_t, uint64_t

from indexer.links._lexicon cimport Sentence


cdef class Spelling:
    cdef const uint32_t[::1] first_classes, second_classes
    cdef const uint32_t[::1] first_spellings, second_spellings
    cdef const uint64_t[::1] first_letters, second_letters
    cdef float same_links, similar_links, least_similarity, same_literal, other_literal

    cdef void hint(self, Sentence first, Sentence second, float* hints) noexcept nogil
    cdef void match_literals(
        self, Sentence first, Sentence second, float* forward, float* backward
    ) noexcept nogil
