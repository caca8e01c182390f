"""The counts that Kneser-Ney smoothing needs, from one pass over sorted suffixes.

The occurrences of an n-gram are a run of them, and so are those of its history, so memory holds
only the runs in hand (as in Heafield et al. 2013). The separator is a sentence's start where it
opens an n-gram, and its end where it closes one.
"""

from libc.string cimport memcpy, memset
from libcpp.vector cimport vector

from indexer.models._ngrams cimport MAX_ORDER, mix
from indexer.store._merging cimport Cursor, SuffixMerger
from indexer.store._view cimport SEPARATOR, token_at

import numpy as np

cdef enum:
    TALLIED = 5  # counts below it are tallied, for the discounts


cdef struct Order:
    vector[Ngram] ngrams
    vector[History] histories
    vector[uint32_t] seen_in  # by word: the last run that it came before
    History history
    uint64_t having[TALLIED]
    uint32_t least_count
    # The run in hand.
    uint32_t number
    uint32_t occurrences
    uint32_t predecessors
    uint32_t first_predecessor


cdef class NgramCounter:
    cdef SuffixMerger suffixes
    cdef vector[Order] orders
    cdef uint32_t key[MAX_ORDER]  # the last suffix
    cdef int reach  # and its longest n-gram

    def __init__(self, SuffixMerger suffixes, least_counts):
        """An n-gram is kept if it occurs `least_counts[n - 1]` times. They must not fall."""
        if not 1 <= len(least_counts) <= MAX_ORDER:
            raise ValueError("the order is out of range")
        self.suffixes = suffixes
        self.orders.resize(len(least_counts))
        for index, least in enumerate(least_counts):
            self.orders[index].least_count = least

    def count(self, size_t most):
        """The counts that up to `most` further suffixes complete, or None after the last."""
        cdef Order* order
        cdef size_t index, done
        if not self.suffixes.first():
            return None
        with nogil:
            while most and self.suffixes.first():
                self.add(self.suffixes.first())
                self.suffixes.advance()
                most -= 1
            if not self.suffixes.first():
                self.close(0)
        found = {}
        for index in range(self.orders.size()):
            order = &self.orders[index]
            done = order.ngrams.size() - (order.history.kept if index else 0)
            found[f"ngrams{index + 1}"] = copied(order.ngrams.data(), 2 * done)
            found[f"histories{index + 1}"] = copied(
                order.histories.data(), 2 * order.histories.size()
            )
            found[f"having{index + 1}"] = copied(order.having, TALLIED)
            order.ngrams.erase(order.ngrams.begin(), order.ngrams.begin() + done)
            order.histories.clear()
            memset(order.having, 0, sizeof(order.having))
        return found

    cdef int add(self, const Cursor* suffix) except -1 nogil:
        cdef int reach = 1, shared = 0, index, size = self.orders.size()
        cdef size_t before = suffix.position
        cdef uint32_t predecessor
        cdef Order* order
        while reach < size and (reach == 1 or suffix.key[reach - 1] != SEPARATOR):
            reach += 1
        while shared < min(reach, self.reach) and suffix.key[shared] == self.key[shared]:
            shared += 1
        self.close(shared)
        memcpy(self.key, suffix.key, sizeof(self.key))
        self.reach = reach
        if suffix.key[0] == SEPARATOR:  # alone, it stands for its own sentence's end
            before += 1
            while token_at(&suffix.side, before) != SEPARATOR:
                before += 1
        predecessor = token_at(&suffix.side, before - 1)
        for index in range(reach):
            order = &self.orders[index]
            if index >= shared:
                order.occurrences = order.predecessors = 1
                order.first_predecessor = predecessor
                continue
            order.occurrences += 1
            if index + 1 < size:
                if order.occurrences == 2:  # most runs never come so far
                    order.number += 1
                    is_new(order, order.first_predecessor)
                order.predecessors += is_new(order, predecessor)
        return 0

    cdef int close(self, int shared) except -1 nogil:
        """End the runs of the last suffix that are longer than `shared`."""
        cdef int index, size = self.orders.size()
        cdef uint32_t count
        cdef Order* order
        for index in range(shared, self.reach):
            order = &self.orders[index]
            count = order.predecessors
            if index + 1 == size or (index and self.key[0] == SEPARATOR):
                count = order.occurrences
            if count < TALLIED:
                order.having[count] += 1
            order.history.total += count
            if order.occurrences >= order.least_count:
                order.history.kept += 1
                order.ngrams.push_back(Ngram(hash_of(self.key + 1, index), self.key[0], count))
        for index in range(shared + 1, size):
            order = &self.orders[index]
            if order.history.kept:
                order.history.hashed = hash_of(self.key, index)
                order.histories.push_back(order.history)
            order.history.total = order.history.kept = 0
        return 0


cdef inline int is_new(Order* order, uint32_t predecessor) except -1 nogil:
    if predecessor >= order.seen_in.size():
        order.seen_in.resize(predecessor + <size_t>1)
    cdef bint fresh = order.seen_in[predecessor] != order.number
    order.seen_in[predecessor] = order.number
    return fresh


cdef inline uint64_t hash_of(const uint32_t* words, int length) noexcept nogil:
    cdef uint64_t hashed = 0
    while length:
        length -= 1
        hashed = mix(hashed, words[length])
    return hashed


cdef object copied(const void* data, size_t size):
    words = np.empty(size, np.uint64)
    cdef uint64_t[::1] out = words
    if size:
        memcpy(&out[0], data, 8 * size)
    return words
