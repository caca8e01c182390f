"""Every live pair within an edit distance of a sentence. The filters lose none.

A sentence at p percent shares at least p percent of the longer one's tokens. So the occurrences of
the rarer words name all the candidates, and counting shared tokens rules out most of those.
"""

from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy
from libcpp.algorithm cimport sort
from libcpp.utility cimport pair as Both
from libcpp.vector cimport vector

from indexer.models._ngrams cimport mix
from indexer.store._view cimport (
    CASE_BITS, SPACED, CorpusView, Range, Segment, Side, find, is_literal, is_removed, literal_at,
    pair_at, sentence_of, shape_at, suffix_at, token_at,
)

import numpy as np

cdef enum:
    BINS = 4096  # words that share a bin count as equal, which only lets more candidates through
    CHEAP_SHARE = 16  # a word is worth following if it occurs less than once in this many pairs

cdef struct Row:
    uint64_t fingerprint  # equal for copies of a pair
    uint32_t number
    uint32_t source
    uint32_t percent
    uint32_t strict_distance  # numbers, case and spacing count too

ROW = np.dtype(
    [("fingerprint", np.uint64)]
    + [(name, np.uint32) for name in ("number", "source", "percent", "strict_distance")]
)


def similar_pairs(CorpusView view, bint side, words, own_words, shapes, int least):
    """A `ROW` for each pair of at least `least` percent, which is 1 or more, oldest first.

    `words` has one id for all numbers and one for all placeholders; `own_words` tells them apart.
    """
    cdef Scan scan = Scan(side, words, own_words, shapes, least)
    cdef size_t number
    with nogil:
        for number in range(view.segments.size()):
            scan.add_segment(&view.segments[number])
    rows = np.empty(scan.rows.size(), ROW)
    cdef uint8_t[::1] out = rows.view(np.uint8)
    if scan.rows.size():
        memcpy(&out[0], scan.rows.data(), out.shape[0])
    return rows


cdef class Scan:
    cdef bint side
    cdef int64_t least
    cdef vector[uint64_t] words, strict_words, stored
    cdef vector[uint16_t] bins, shared
    cdef vector[int64_t] costs
    cdef vector[Row] rows

    def __init__(self, bint side, words, own_words, shapes, int least):
        self.side, self.least, self.words = side, least, words
        self.strict_words = [word << 8 | shape for word, shape in zip(own_words, shapes)]
        self.bins.resize(BINS)
        for word in words:
            self.bins[word % BINS] += 1

    cdef int add_segment(self, const Segment* segment) except -1 nogil:
        cdef const Side* source = &segment.sides[self.side]
        cdef int64_t size = self.words.size(), skipped = self.count_shared(source), length
        cdef uint32_t pair
        cdef Range sentence
        for pair in range(source.pairs):
            if self.shared[pair] and not is_removed(segment, pair):
                sentence = sentence_of(source, pair)
                length = sentence.end - sentence.begin
                if self.suffices(min(self.shared[pair] + skipped, size, length), length):
                    self.compare(segment, pair, sentence)
        return 0

    cdef inline bint suffices(self, int64_t shared, int64_t length) noexcept nogil:
        return 100 * shared >= self.least * max(length, <int64_t>self.words.size())

    cdef int64_t count_shared(self, const Side* source) except -1 nogil:
        """Count the rarer words in each pair. Returns how many tokens were too common to follow."""
        cdef vector[Both[uint32_t, uint32_t]] by_count
        cdef int64_t size = self.words.size(), index
        cdef uint32_t word, rank, pair
        cdef Range ranks
        for index in range(size):
            word = self.words[index]
            ranks = find(source, &word, 1)
            by_count.push_back(Both[uint32_t, uint32_t](ranks.end - ranks.begin, word))
        sort(by_count.begin(), by_count.end())
        self.shared.assign(source.pairs, 0)
        for index in range(size):
            word = by_count[index].second
            if index and word == by_count[index - 1].second:
                continue
            if by_count[index].first > source.pairs // CHEAP_SHARE:
                if not self.suffices(size - index, size):
                    return size - index
            ranks = find(source, &word, 1)
            for rank in range(ranks.begin, ranks.end):
                pair = pair_at(source, suffix_at(source, rank))
                self.shared[pair] += self.shared[pair] < size
        return 0

    cdef int compare(self, const Segment* segment, uint32_t pair, Range sentence) except -1 nogil:
        cdef const Side* source = &segment.sides[self.side]
        cdef int64_t length = sentence.end - sentence.begin, index, shared = 0
        cdef int64_t longer = max(length, <int64_t>self.words.size())
        cdef Row row
        self.stored.resize(length)
        for index in range(length):
            self.stored[index] = token_at(source, sentence.begin + index)
            shared += self.bins[self.stored[index] % BINS] > 0
        if not self.suffices(shared, length):
            return 0
        shared = longer - self.distance(self.words, longer * (100 - self.least) // 100)
        if not self.suffices(shared, length):
            return 0
        row.number, row.source = segment.first_pair + pair, segment.sources[pair]
        row.percent = 100 * shared // longer
        row.fingerprint = self.read_strictly(&segment.sides[1 - self.side], pair, 0)
        row.fingerprint = self.read_strictly(source, pair, mix(row.fingerprint, 0))
        row.strict_distance = self.distance(self.strict_words, longer)
        self.rows.push_back(row)
        return 0

    cdef uint64_t read_strictly(
        self, const Side* side, uint32_t pair, uint64_t hashed
    ) except? 0 nogil:
        """Put a sentence's own words and shapes in `stored`, and add them to a hash."""
        cdef Range sentence = sentence_of(side, pair)
        cdef uint32_t position, word, shape
        self.stored.clear()
        for position in range(sentence.begin, sentence.end):
            word = token_at(side, position)
            if is_literal(word):
                word = literal_at(side, position)
            shape = shape_at(side, position) & (CASE_BITS | SPACED * (position > sentence.begin))
            self.stored.push_back(<uint64_t>word << 8 | shape)
            hashed = mix(mix(hashed, word), shape)
        return hashed

    cdef int64_t distance(self, const vector[uint64_t]& words, int64_t most) except -1 nogil:
        """The edit distance to `stored`, or anything above `most` once it must exceed that."""
        cdef int64_t length = self.stored.size(), size = words.size()
        cdef int64_t index, column, diagonal, cost, closing
        self.costs.resize(length + 1)
        cdef int64_t* costs = self.costs.data()
        cdef const uint64_t* stored = self.stored.data()
        for column in range(length + 1):
            costs[column] = column
        for index in range(size):
            diagonal, costs[0] = costs[0], index + 1
            for column in range(length):
                cost = min(costs[column], costs[column + 1]) + 1
                cost = min(cost, diagonal + (words[index] != stored[column]))
                diagonal, costs[column + 1] = costs[column + 1], cost
            # Costs never fall along the diagonal that ends in the result.
            closing = length - size + index + 1
            if closing >= 0 and costs[closing] > most:
                return costs[closing]
        return costs[length]
