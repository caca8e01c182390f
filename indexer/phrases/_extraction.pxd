from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t

from indexer.phrases._spans cimport LinkedPair, Projection
from indexer.store._view cimport Segment


cdef enum:
    LONGEST_SOURCE = 10
    LONGEST_TARGET = 14
    MOST_LOOSE = 2  # unlinked words that a translation may take in at each end
    MOST_EXTRACTS = (MOST_LOOSE + 1) * (MOST_LOOSE + 1)  # from one occurrence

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
    uint32_t target_position
    uint16_t needed_places  # a bit for each of those
    uint8_t length
    uint8_t loose
    uint8_t entering  # orientation to the phrase before
    uint8_t leaving  # orientation of the phrase after


cdef struct Site:  # an occurrence of a phrase, and the span that it links to
    const Segment* segment
    int side
    LinkedPair pair
    int begin  # within the source sentence
    int end
    Projection core


cdef int extract(const Site* site, bint lenient, Extract* found) noexcept nogil
cdef void read_words(
    const Site* site, uint32_t position, int length, TargetWord* words
) noexcept nogil
