"""Interpolated modified Kneser-Ney (Chen and Goodman 1998), estimated from a suffix array.

The occurrences of an n-gram are a run of the suffix array, and so are those of its context, so
each order is one pass. The separator is a sentence's start where it opens an n-gram, and its end
where it closes one.
"""

from libc.math cimport expf, logf
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from indexer.models._ngrams cimport (
    BACKOFF_LEVELS, BACKOFF_STEP, COST_LEVELS, COST_STEP, Table,
    cost_of, fingerprint_of, home_of, mix, prefetch, slot_of,
)

import numpy as np

cdef enum:
    LOOKAHEAD = 16


cdef struct Run:
    uint32_t rank  # of the n-gram's first suffix
    uint32_t count  # adjusted: for most n-grams, the number of distinct words before it
    bint kept


cdef struct Hashes:
    uint64_t whole
    uint64_t shorter  # without the first word
    uint64_t context  # without the last


cdef class Estimator:
    cdef const uint32_t[::1] tokens
    cdef const uint32_t[::1] suffixes
    cdef vector[uint32_t] least_counts
    cdef vector[uint8_t] shared  # by rank: tokens in common with the suffix before
    cdef vector[uint8_t] reach  # by rank: the longest n-gram that stays in its sentence
    cdef vector[uint32_t] previous  # by rank: the token before
    cdef vector[uint32_t] seen_at  # by word: the last run that it came before
    cdef vector[Run] runs
    cdef vector[Hashes] hashes  # of the runs that are kept
    cdef size_t stored  # how many of those are in the table
    cdef float discounts[4]
    cdef Table table
    cdef uint32_t* entries

    def __init__(self, tokens, suffixes, least_counts):
        """An n-gram is stored if it occurs `least_counts[n - 1]` times. They must not fall."""
        self.tokens = tokens
        self.suffixes = suffixes
        self.least_counts = least_counts
        self.table.order = len(least_counts)
        self.shared.resize(len(tokens))
        self.reach.resize(len(tokens))
        self.previous.resize(len(tokens))
        self.seen_at.resize(int(tokens.max()) + 1)

    def estimate(self, float load):
        """The table's entries, and the log probability of an unknown word."""
        cdef uint64_t total = 0
        cdef int order
        with nogil:
            self.compare_neighbours()
            for order in range(1, self.table.order + 1):
                total += self.count_kept(order)
        entries = np.zeros(max(int(total / load), min(8 * total, 1 << 14)) + 1, np.uint32)
        cdef uint32_t[::1] view = entries
        self.entries = &view[0]
        self.table.entries = self.entries
        self.table.size = len(entries)
        for order in range(1, self.table.order + 1):
            with nogil:
                self.find_runs(order)
                self.fit_discounts()
                self.store_order(order)
        return entries, self.table.unknown

    cdef void compare_neighbours(self) noexcept nogil:
        cdef Py_ssize_t rank, size = self.tokens.shape[0]
        cdef uint32_t position, last = 0
        cdef int reach, shared, last_reach = 0
        for rank in range(size):
            if rank + LOOKAHEAD < size:
                prefetch(&self.tokens[self.suffixes[rank + LOOKAHEAD]])
            position = self.suffixes[rank]
            reach = 1
            while reach < self.table.order and position + reach < size:
                reach += 1
                if self.tokens[position + reach - 1] == 0:
                    break
            shared = 0
            while (
                shared < min(reach, last_reach)
                and self.tokens[position + shared] == self.tokens[last + shared]
            ):
                shared += 1
            self.reach[rank] = reach
            self.shared[rank] = shared
            # Nothing precedes the first separator, so it borrows the word before the last.
            self.previous[rank] = self.tokens[position - 1 if position else max(size - 2, 0)]
            last, last_reach = position, reach

    cdef inline size_t run_end(self, size_t rank, int order) noexcept nogil:
        rank += 1
        while rank < self.shared.size() and self.shared[rank] >= order:
            rank += 1
        return rank

    cdef uint64_t count_kept(self, int order) noexcept nogil:
        cdef size_t rank = 0, end
        cdef uint64_t kept = 0
        while rank < self.shared.size():
            end = self.run_end(rank, order)
            kept += self.reach[rank] >= order and end - rank >= self.least_counts[order - 1]
            rank = end
        return kept

    cdef int find_runs(self, int order) except -1 nogil:
        cdef size_t rank = 0, end, member, separators = self.run_end(0, 1)
        cdef uint32_t count
        self.runs.clear()
        self.seen_at.assign(self.seen_at.size(), 0)
        while rank < self.shared.size():
            end = self.run_end(rank, order)
            if self.reach[rank] >= order:
                count = end - rank
                if count > 1 and order < self.table.order and (order == 1 or rank >= separators):
                    count = 0
                    for member in range(rank, end):
                        count += self.seen_at[self.previous[member]] != end
                        self.seen_at[self.previous[member]] = end
                self.runs.push_back(Run(rank, count, end - rank >= self.least_counts[order - 1]))
            rank = end
        return 0

    cdef void fit_discounts(self) noexcept nogil:
        cdef double having[5]
        cdef double ratio
        cdef size_t index
        cdef int count
        cdef bint usable = True
        for count in range(5):
            having[count] = 0
        for index in range(self.runs.size()):
            if self.runs[index].count < 5:
                having[self.runs[index].count] += 1
        ratio = having[1] / max(having[1] + 2 * having[2], 1.0)
        for count in range(1, 4):
            self.discounts[count] = (
                count - (count + 1) * ratio * having[count + 1] / max(having[count], 1.0)
            )
            usable = usable and having[count] > 0 and 0 < self.discounts[count] < count
        if not usable:  # a tiny corpus has too few counts for the formula
            for count in range(1, 4):
                self.discounts[count] = 0.5 * count

    cdef int hash_kept(self, int order) except -1 nogil:
        """A pass of its own, so that every slot can be fetched before it is needed."""
        cdef size_t index
        cdef uint32_t position
        cdef Hashes* hashes
        self.hashes.clear()
        self.stored = 0
        for index in range(self.runs.size()):
            if self.runs[index].kept:
                self.hashes.push_back(Hashes(self.suffixes[self.runs[index].rank], 0, 0))
        for index in range(self.hashes.size()):
            if index + LOOKAHEAD < self.hashes.size():
                prefetch(&self.tokens[self.hashes[index + LOOKAHEAD].whole])
            hashes = &self.hashes[index]
            position = hashes.whole
            hashes.context = self.hash_of(position, order - 1)
            hashes.shorter = self.hash_of(position + 1, order - 1)
            hashes.whole = mix(hashes.shorter, self.tokens[position])
        return 0

    cdef int store_order(self, int order) except -1 nogil:
        cdef size_t begin = 0, end, context_end
        self.hash_kept(order)
        while begin < self.runs.size():
            context_end = self.run_end(self.runs[begin].rank, order - 1)
            end = begin + 1
            while end < self.runs.size() and self.runs[end].rank < context_end:
                end += 1
            self.store_context(order, begin, end)
            begin = end
        return 0

    cdef void store_context(self, int order, size_t begin, size_t end) noexcept nogil:
        cdef double total = 0, kept_mass = 0
        cdef float backoff, lower, probability
        cdef size_t index
        cdef Hashes hashes
        cdef uint64_t slot
        for index in range(begin, end):
            total += self.runs[index].count
            if self.runs[index].kept:
                kept_mass += self.discounted(index)
        if kept_mass == 0:
            return
        backoff = 1 - kept_mass / total
        if order == 1:
            lower = 1.0 / (end - begin + 1)
            self.table.unknown = logf(backoff * lower)
        else:
            slot = slot_of(&self.table, self.hashes[self.stored].context)
            if self.entries[slot] and not self.entries[slot] & BACKOFF_LEVELS:
                self.entries[slot] |= 1 + level(backoff, BACKOFF_STEP, BACKOFF_LEVELS - 1)
        for index in range(begin, end):
            if not self.runs[index].kept:
                continue
            hashes = self.hashes[min(self.stored + LOOKAHEAD, self.hashes.size() - 1)]
            prefetch(self.entries + home_of(&self.table, hashes.whole))
            prefetch(self.entries + home_of(&self.table, hashes.shorter))
            prefetch(self.entries + home_of(&self.table, hashes.context))
            hashes = self.hashes[self.stored]
            self.stored += 1
            if order > 1:
                lower = expf(-cost_of(self.entries[slot_of(&self.table, hashes.shorter)]))
            probability = self.discounted(index) / total + backoff * lower
            slot = slot_of(&self.table, hashes.whole)
            if not self.entries[slot]:  # on a clash of fingerprints the shorter n-gram stays
                self.entries[slot] = (
                    fingerprint_of(hashes.whole) << 16
                    | level(probability, COST_STEP, COST_LEVELS) << 7
                )

    cdef inline float discounted(self, size_t index) noexcept nogil:
        cdef uint32_t count = self.runs[index].count
        return count - self.discounts[min(count, <uint32_t>3)]

    cdef inline uint64_t hash_of(self, uint32_t position, int length) noexcept nogil:
        cdef uint64_t hashed = 0
        while length:
            length -= 1
            hashed = mix(hashed, self.tokens[position + length])
        return hashed


cdef inline uint32_t level(float probability, float step, uint32_t highest) noexcept nogil:
    cdef float steps = -logf(max(probability, <float>1e-30)) / step + 0.5
    return min(<uint32_t>max(steps, <float>0), highest)
