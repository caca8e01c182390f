"""A sparse matrix of link counts that is read a row at a time.

Each row is a hash table of its own, so a rare word's row is a cache line or two. A bucket is
compared whole: most look-ups miss, and would otherwise be mispredicted branches.
"""

cimport cython
from libc.stdint cimport uint64_t

from indexer._intrinsics cimport prefetch

cdef enum:
    FREE = 0  # so 0 is not a key


cdef inline size_t home(uint32_t key, size_t buckets) noexcept nogil:
    return (<uint64_t><uint32_t>(key * 2654435761U) * buckets) >> 32


cdef inline bint put(vector[Bucket]& row, uint32_t key, float count) noexcept nogil:
    """Add to a key's count, and tell whether the key is new."""
    cdef size_t at = home(key, row.size())
    cdef int slot
    while True:
        for slot in range(SLOTS):
            if row[at].keys[slot] == key:
                row[at].counts[slot] = max(row[at].counts[slot] + count, <float>0)
                return False
            if row[at].keys[slot] == FREE:
                row[at].keys[slot] = key
                row[at].counts[slot] = max(count, <float>0)
                return True
        at = at + 1 if at + 1 < row.size() else 0


@cython.final
cdef class PairCounts:
    def __init__(self, size_t rows):
        self.rows.resize(rows)
        self.used.resize(rows)
        for row in range(rows):
            self.rows[row].resize(1)

    def add(self, uint32_t row, uint32_t key, float count):
        self.increase(row, key, count)

    def get(self, uint32_t row, uint32_t key):
        cdef float count
        self.gather(row, &key, 1, &count)
        return count

    cdef int increase(self, uint32_t row, uint32_t key, float count) except -1 nogil:
        if put(self.rows[row], key, count):
            self.used[row] += 1
            if 2 * self.used[row] > SLOTS * self.rows[row].size():
                self.rebuild(row)
        return 0

    cdef int rebuild(self, uint32_t row) except -1 nogil:
        """Make room in a row, and forget the keys whose counts have fallen to nothing."""
        cdef vector[Bucket] old
        cdef size_t at, live = 0
        cdef int slot
        old.swap(self.rows[row])
        for at in range(old.size()):
            for slot in range(SLOTS):
                live += old[at].counts[slot] > 0
        self.rows[row].resize(live + 1)
        self.used[row] = live
        for at in range(old.size()):
            for slot in range(SLOTS):
                if old[at].counts[slot] > 0:
                    put(self.rows[row], old[at].keys[slot], old[at].counts[slot])
        return 0

    cdef void gather(
        self, uint32_t row, const uint32_t* keys, int length, float* counts
    ) noexcept nogil:
        cdef const Bucket* buckets = self.rows[row].data()
        cdef size_t at, size = self.rows[row].size()
        cdef const Bucket* bucket
        cdef uint32_t key
        cdef int i, slot, found
        for i in range(length):  # so that the cache misses overlap
            bucket = buckets + home(keys[i], size)
            prefetch(bucket.keys)
            prefetch(&bucket.counts[SLOTS - 1])
        for i in range(length):
            key = keys[i]
            at = home(key, size)
            while True:
                bucket = buckets + at
                slot = (bucket.keys[1] == key) + 2 * (bucket.keys[2] == key)
                slot += 3 * (bucket.keys[3] == key)
                found = bucket.keys[slot] == key
                if found + (bucket.keys[SLOTS - 1] == FREE):
                    break
                at = at + 1 if at + 1 < size else 0
            counts[i] = bucket.counts[slot] * found
