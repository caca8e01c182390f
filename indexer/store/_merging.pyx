"""Several suffix arrays read as one, in the order of each suffix up to its sentence's end.

A text's last separator begins no sentence, and is left out.
"""

cimport cython

from indexer.store._packed cimport PackedArray
from indexer.store._view cimport SEPARATOR, pair_at, prefetch_token, suffix_at, token_at

import numpy as np

cdef enum:
    LOOKAHEAD = 12


@cython.final
cdef class SuffixMerger:
    def __init__(self, texts, words):
        """Only the suffixes that begin with one of `words`."""
        cdef const uint32_t[::1] starts, marks
        cdef const uint8_t[::1] skipped
        cdef Cursor cursor
        cdef size_t node
        self.owners = list(texts)
        for text in self.owners:
            cursor.side.tokens = (<PackedArray?>text.tokens).packed
            cursor.side.suffixes = (<PackedArray?>text.suffixes).packed
            cursor.side.size = len(text.tokens)
            cursor.skipped = NULL
            if text.skipped is not None:
                starts, marks, skipped = text.skipped
                cursor.side.starts, cursor.side.marks = &starts[0], &marks[0]
                cursor.side.pairs, cursor.skipped = len(starts) - 1, &skipped[0]
            cursor.rank = first_rank(&cursor.side, words.start)
            cursor.end = first_rank(&cursor.side, words.stop)
            load(&cursor)
            self.cursors.push_back(cursor)
        self.winners = [*[0] * len(self.owners), *range(len(self.owners))]
        for node in reversed(range(1, self.cursors.size())):
            self.winners[node] = self.winner(node)

    cdef const Cursor* first(self) noexcept nogil:
        """NULL when all are done."""
        if self.cursors.empty() or self.cursors[self.winners[1]].is_done:
            return NULL
        return &self.cursors[self.winners[1]]

    cdef void advance(self) noexcept nogil:
        cdef size_t node = (self.cursors.size() + self.winners[1]) >> 1
        load(&self.cursors[self.winners[1]])
        while node:
            self.winners[node] = self.winner(node)
            node >>= 1

    cdef uint32_t winner(self, size_t node) noexcept nogil:
        """The earlier text wins a tie."""
        cdef uint32_t early = min(self.winners[2 * node], self.winners[2 * node + 1])
        cdef uint32_t late = max(self.winners[2 * node], self.winners[2 * node + 1])
        return late if precedes(&self.cursors[late], &self.cursors[early]) else early

    def positions(self, vector[uint32_t] offsets, size_t most):
        """The next suffixes, each moved by the offset of its text."""
        if offsets.size() != self.cursors.size():
            raise ValueError("each text has one offset")
        found = np.empty(most, np.uint32)
        cdef uint32_t[::1] out = found
        cdef size_t count = 0
        with nogil:
            while count < most and self.first():
                out[count] = self.first().position + offsets[self.winners[1]]
                count += 1
                self.advance()
        return found[:count]


cdef uint32_t first_rank(const Side* side, size_t word) noexcept nogil:
    cdef uint32_t low = 0, high = side.size, middle
    while low < high:
        middle = low + (high - low) // 2
        if token_at(side, suffix_at(side, middle)) < word:
            low = middle + 1
        else:
            high = middle
    return low


cdef inline void load(Cursor* cursor) noexcept nogil:
    cdef const Side* side = &cursor.side
    cdef uint32_t pair, open_ = 0xFFFFFFFFu
    cdef int depth
    cursor.is_done = True
    while cursor.is_done and cursor.rank < cursor.end:
        prefetch_token(side, suffix_at(side, <size_t>cursor.rank + LOOKAHEAD))
        cursor.position = suffix_at(side, cursor.rank)
        cursor.rank += 1
        cursor.is_done = cursor.position + 1 >= side.size
        cursor.key[0] = token_at(side, cursor.position)
        if cursor.skipped and not cursor.is_done:
            pair = pair_at(side, cursor.position + (cursor.key[0] == SEPARATOR))
            cursor.is_done = cursor.skipped[pair >> 3] >> (pair & 7) & 1
    for depth in range(1, 0 if cursor.is_done else KEY_LENGTH):
        cursor.key[depth] = token_at(side, <size_t>cursor.position + depth) & open_
        open_ = -<uint32_t>(cursor.key[depth] != SEPARATOR)


cdef inline bint precedes(const Cursor* one, const Cursor* other) noexcept nogil:
    cdef size_t depth
    cdef uint32_t word, other_word
    if one.is_done or other.is_done:
        return not one.is_done
    for depth in range(KEY_LENGTH):
        if one.key[depth] != other.key[depth]:
            return one.key[depth] < other.key[depth]
    depth, word = KEY_LENGTH, one.key[KEY_LENGTH - 1]
    while word != SEPARATOR:
        word = token_at(&one.side, one.position + depth)
        other_word = token_at(&other.side, other.position + depth)
        if word != other_word:
            return word < other_word
        depth += 1
    return False
