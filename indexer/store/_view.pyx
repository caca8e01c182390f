"""Binds open segments for the kernels, and searches their suffix arrays."""

from indexer.store._packed cimport PackedArray

import numpy as np


cdef const uint32_t* words_of(const uint32_t[::1] array) noexcept:
    return &array[0] if array.shape[0] else NULL


cdef const uint8_t* bytes_of(const uint8_t[::1] array) noexcept:
    return &array[0] if array.shape[0] else NULL


cdef Side bind(side) except *:
    cdef Side bound
    bound.tokens = (<PackedArray?>side.tokens).packed
    bound.suffixes = (<PackedArray?>side.suffixes).packed
    bound.shapes = (<PackedArray?>side.shapes).packed
    bound.starts = words_of(side.starts)
    bound.marks = words_of(side.marks)
    bound.buckets = words_of(side.buckets)
    bound.literal_positions = words_of(side.literal_positions)
    bound.literal_words = words_of(side.literal_words)
    bound.links = bytes_of(side.links)
    bound.size = len(side.tokens)
    bound.pairs = len(side.starts) - 1
    bound.bucket_count = len(side.buckets)
    bound.literal_count = len(side.literal_positions)
    return bound


def pairs_at(
    const uint32_t[::1] starts, const uint32_t[::1] marks, const uint32_t[::1] positions
):
    """The pair that holds each position. `starts` and `marks` must not be empty."""
    cdef Side side
    cdef Py_ssize_t index
    cdef uint32_t last = (marks.shape[0] << MARK_SHIFT) - 1
    side.starts, side.marks, side.pairs = &starts[0], &marks[0], starts.shape[0] - 1
    pairs = np.empty(positions.shape[0], np.intp)
    cdef Py_ssize_t[::1] out = pairs
    for index in range(positions.shape[0]):
        out[index] = pair_at(&side, min(positions[index], last))
    return pairs


cdef class CorpusView:
    def __init__(self, segments):
        cdef Segment bound
        self.owners = list(segments)
        bound.first_pair = 0
        for segment in self.owners:
            bound.sides[0] = bind(segment.sides[0])
            bound.sides[1] = bind(segment.sides[1])
            bound.sources = words_of(segment.sources)
            bound.removed = NULL
            if segment.removed is not None:
                bound.removed = bytes_of(segment.removed)
            self.segments.push_back(bound)
            bound.first_pair += bound.sides[0].pairs

    def ranks(self, bint side, vector[uint32_t] words):
        """For each segment, the range of its suffix array that begins with `words`."""
        cdef Range found
        cdef size_t number
        ranges = []
        for number in range(self.segments.size()):
            found = find(&self.segments[number].sides[side], words.data(), words.size())
            ranges.append((found.begin, found.end))
        return ranges

    def count(self, bint side, vector[uint32_t] words):
        """How often `words` occur, removed pairs included."""
        cdef Range found
        cdef size_t number, total = 0
        for number in range(self.segments.size()):
            found = find(&self.segments[number].sides[side], words.data(), words.size())
            total += found.end - found.begin
        return total

    def hold_any(
        self, size_t segment, bint side, const Py_ssize_t[::1] pairs, const uint8_t[::1] wanted
    ):
        """For each pair, whether its sentence has a word that is marked in `wanted`."""
        cdef const Side* stored = &self.segments.at(segment).sides[side]
        cdef Range sentence
        cdef Py_ssize_t index
        cdef uint32_t position, word
        cdef bint holds
        found = []
        for index in range(pairs.shape[0]):
            sentence = sentence_of(stored, min(<size_t>pairs[index], stored.pairs - 1))
            holds = False
            for position in range(sentence.begin, sentence.end):
                word = token_at(stored, position)
                holds |= word < wanted.shape[0] and wanted[word]
            found.append(holds)
        return found

    def runs(self, size_t segment, bint side, spans):
        """The words from each begin to each end, numbers and placeholders under their own ids."""
        cdef const Side* stored = &self.segments.at(segment).sides[side]
        cdef uint32_t begin, end, position, word
        found = []
        for begin, end in spans:
            words = []
            for position in range(begin, min(end, stored.size)):
                word = token_at(stored, position)
                words.append(literal_at(stored, position) if is_literal(word) else word)
            found.append(tuple(words))
        return found
