# N-gram counts as they go to the disk. Each is two 64-bit words.

from libc.stdint cimport uint32_t, uint64_t


cdef struct Ngram:
    uint64_t shorter  # the hash without the first word
    uint32_t first
    uint32_t count  # adjusted: for most n-grams, the number of distinct words before it


cdef struct History:  # n-grams that differ only in their last word
    uint64_t hashed
    uint32_t total  # of their counts, those of the pruned ones too
    uint32_t kept
