from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from indexer.phrases._spans cimport LinkedPair
from indexer.store._view cimport Segment


cdef enum:
    LONGEST_SOURCE = 10
    LONGEST_TARGET = 14
    MOST_LOOSE = 2  # unlinked words that a translation may take in at each end

cdef enum Orientation:  # where a phrase's source lies, seen from that of the phrase before it
    MONOTONE
    SWAP
    JUMP_RIGHT
    JUMP_LEFT
    ORIENTATIONS


cdef struct TargetWord:
    uint32_t word  # as the suffix arrays hold it
    uint32_t literal  # the word's own id; 0 for a number or placeholder to copy from the input
    uint8_t link  # its source word, counted from the phrase's start, or UNLINKED


cdef struct Extract:
    uint64_t key  # equal for equal translations
    uint64_t needed  # a hash of the source's numbers that are translated rather than copied
    uint16_t needed_places  # a bit for each of those
    uint8_t length
    uint8_t loose
    uint8_t entering  # orientation to the phrase before
    uint8_t leaving  # orientation of the phrase after
    uint32_t target_position
    TargetWord words[LONGEST_TARGET]


cdef int extract(
    const Segment* segment, int side, const LinkedPair* pair, int begin, int end, bint lenient,
    vector[Extract]& found,
) except -1 nogil
