# A priority queue as a tree of winners. Unlike a heap, it has no branch to mispredict.

from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcpy
from libcpp.vector cimport vector


cdef inline uint64_t entry(float priority, uint32_t number) noexcept nogil:
    """Entries compare as their priorities do, and all beat 0, which is an empty place."""
    cdef uint32_t bits
    memcpy(&bits, &priority, 4)
    bits ^= -(bits >> 31) | 0x80000000u
    return <uint64_t>bits << 32 | number


cdef inline void play_all(vector[uint64_t]& tree) noexcept nogil:
    """The second half of `tree` holds the entries, by number. The winner gets to place 1."""
    cdef size_t node = tree.size() // 2
    while node > 1:
        node -= 1
        tree[node] = max(tree[2 * node], tree[2 * node + 1])


cdef inline void replace(vector[uint64_t]& tree, uint32_t number, uint64_t winner) noexcept nogil:
    cdef size_t node = tree.size() // 2 + number
    while node > 1:
        tree[node] = winner
        winner = max(winner, tree[node ^ 1])
        node >>= 1
    tree[1] = winner
