cimport cython
from libc.stdint cimport uint32_t
from libcpp.vector cimport vector

from indexer.models._lexicon cimport LinkTables
from indexer.phrases._entries cimport SourcePhrase, Translation
from indexer.phrases._extraction cimport TargetWord


cdef struct WordPair:  # what the link counts say of a source word and a target word
    uint32_t source
    uint32_t target
    float forward  # their share of the source word's links
    float backward
    bint are_partners


cdef struct Word:
    uint32_t word
    float unlinked  # the share of its occurrences without a partner
    float from_nothing  # its share of all the words without one
    bint is_content


@cython.final
cdef class Describer:
    cdef LinkTables lexicon
    cdef int side
    cdef vector[WordPair] recent_pairs
    cdef vector[Word] recent_words[2]

    cdef void describe(
        self, const SourcePhrase* phrase, const TargetWord* words, Translation* translation
    ) noexcept nogil
    cdef void look_up_pair(self, uint32_t source, uint32_t target, WordPair* found) noexcept nogil
    cdef void look_up_word(self, int side, uint32_t word, Word* found) noexcept nogil


cdef enum:
    RECENT_BITS = 14


cdef inline const WordPair* word_pair(
    Describer describer, uint32_t source, uint32_t target
) noexcept nogil:
    """Overlapping phrases ask for the same words, so the latest answers are kept."""
    cdef uint32_t hashed = (source * 0x9E3779B1u + target) * 0x85EBCA6Bu
    cdef WordPair* found = &describer.recent_pairs[hashed >> (32 - RECENT_BITS)]
    if found.source != source or found.target != target:
        describer.look_up_pair(source, target, found)
    return found


cdef inline const Word* word_of(Describer describer, int side, uint32_t word) noexcept nogil:
    cdef Word* found = &describer.recent_words[side][word & ((1 << RECENT_BITS) - 1)]
    if found.word != word:
        describer.look_up_word(side, word, found)
    return found
