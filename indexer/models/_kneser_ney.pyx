"""Interpolated modified Kneser-Ney (Chen and Goodman 1998): from counts to a table.

The orders must be stored in turn, as each reads the one below.
"""

from libc.math cimport expf, logf
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from indexer.models._counting cimport History, Ngram
from indexer.models._ngrams cimport (
    BACKOFF_LEVELS, BACKOFF_STEP, COST_LEVELS, COST_STEP, Table,
    cost_of, fingerprint_of, home_of, mix, prefetch, slot_of,
)

cdef enum:
    LOOKAHEAD = 16


cdef class TableWriter:
    cdef uint32_t[::1] entries
    cdef Table table
    cdef vector[float] discounts  # of the counts 1, 2, and 3 or more
    cdef const Ngram* last

    def __init__(self, entries):
        """They are zeros, and more than the n-grams to come."""
        self.entries = entries
        self.table.entries = &self.entries[0]
        self.table.size = len(entries)

    def store_words(self, const uint64_t[::1] ngrams, discounts):
        """All of the first order. Returns the log probability of an unknown word."""
        cdef size_t size = len(ngrams) // 2, index
        cdef double total = 0
        if not size:
            return 0.0
        cdef const Ngram* words = <const Ngram*>&ngrams[0]
        self.discounts, self.last = discounts, words + size - 1
        for index in range(size):
            total += words[index].count
        return logf(self.store_ngrams(words, size, total, 1.0 / (size + 1)) / (size + 1))

    def store(self, const uint64_t[::1] ngrams, const uint64_t[::1] histories, discounts):
        """Some of a higher order."""
        cdef size_t size = len(histories) // 2, index
        cdef uint64_t slot
        cdef float backoff
        if not size or not len(ngrams):
            return
        cdef const Ngram* ngram = <const Ngram*>&ngrams[0]
        cdef const History* history = <const History*>&histories[0]
        self.discounts, self.last = discounts, ngram + len(ngrams) // 2 - 1
        with nogil:
            for index in range(size):
                if history[index].kept > self.last + 1 - ngram:
                    raise ValueError("the counts are out of step")
                self.fetch(history[min(index + LOOKAHEAD, size - 1)].hashed)
                backoff = self.store_ngrams(ngram, history[index].kept, history[index].total, 0)
                ngram += history[index].kept
                slot = slot_of(&self.table, history[index].hashed)
                if self.entries[slot] and not self.entries[slot] & BACKOFF_LEVELS:
                    self.entries[slot] |= 1 + level(backoff, BACKOFF_STEP, BACKOFF_LEVELS - 1)

    cdef float store_ngrams(
        self, const Ngram* ngrams, size_t size, double total, float uniform
    ) noexcept nogil:
        """Those of one history. Returns its back-off weight. Only words have a `uniform` below."""
        cdef const Ngram* ahead
        cdef double kept_mass = 0
        cdef float backoff, lower = uniform, probability
        cdef uint64_t slot, whole
        cdef size_t index
        for index in range(size):
            kept_mass += self.discounted(ngrams[index].count)
        backoff = 1 - kept_mass / total
        for index in range(size):
            ahead = ngrams + min(index + LOOKAHEAD, <size_t>(self.last - ngrams))
            self.fetch(ahead.shorter)
            self.fetch(mix(ahead.shorter, ahead.first))
            if not uniform:
                lower = expf(-cost_of(self.entries[slot_of(&self.table, ngrams[index].shorter)]))
            probability = self.discounted(ngrams[index].count) / total + backoff * lower
            whole = mix(ngrams[index].shorter, ngrams[index].first)
            slot = slot_of(&self.table, whole)
            if not self.entries[slot]:  # on a clash of fingerprints the shorter n-gram stays
                self.entries[slot] = (
                    fingerprint_of(whole) << 16 | level(probability, COST_STEP, COST_LEVELS) << 7
                )
        return backoff

    cdef inline void fetch(self, uint64_t hashed) noexcept nogil:
        prefetch(self.table.entries + home_of(&self.table, hashed))

    cdef inline float discounted(self, uint32_t count) noexcept nogil:
        return count - self.discounts[min(count, <uint32_t>3) - 1]


cdef inline uint32_t level(float probability, float step, uint32_t highest) noexcept nogil:
    cdef float steps = -logf(max(probability, <float>1e-30)) / step + 0.5
    return min(<uint32_t>max(steps, <float>0), highest)
