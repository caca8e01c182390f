"""Scales character offsets from one side of a pair to the other."""

from libc.stdint cimport uint32_t, uint64_t

from indexer.store._view cimport (
    SPACED, CorpusView, Range, Side, is_literal, literal_at, pair_at, sentence_of, shape_at,
    token_at,
)

import numpy as np


cdef struct Text:
    const Side* side
    const uint32_t* widths  # in characters, by word
    size_t words


cdef struct Window:
    uint32_t begin
    uint32_t end
    uint32_t centre  # of the scaled phrase, in half tokens from `begin`


cdef inline uint64_t width_at(const Text* text, uint32_t position) noexcept nogil:
    cdef uint32_t word = token_at(text.side, position)
    if is_literal(word):
        word = literal_at(text.side, position)
    return text.widths[word] if word < text.words else 0


cdef inline uint64_t advance(const Text* text, uint32_t position) noexcept nogil:
    """From the start of a token to the start of the next. A separator is never spaced."""
    return width_at(text, position) + (shape_at(text.side, position + 1) & SPACED != 0)


cdef inline uint64_t distance(const Text* text, uint32_t begin, uint32_t end) noexcept nogil:
    cdef uint64_t characters = 0
    cdef uint32_t position
    for position in range(begin, end):
        characters += advance(text, position)
    return characters


cdef Window window_of(
    const Text* source, const Text* target, uint32_t position, uint64_t length, uint64_t delta
) noexcept nogil:
    if position >= source.side.size:
        return Window(0, 0, 0)
    cdef uint32_t pair = pair_at(source.side, position)
    cdef Range own = sentence_of(source.side, pair), other = sentence_of(target.side, pair)
    if not own.begin <= position < position + length <= own.end or other.begin == other.end:
        return Window(0, 0, 0)
    cdef uint32_t final = position + length - 1
    cdef uint64_t start = distance(source, own.begin, position), end = start
    cdef uint64_t size = max(start + distance(source, position, own.end), <uint64_t>1)
    if length > 1:
        end += distance(source, position, final) + width_at(source, final) - 1
    cdef uint64_t other_size = distance(target, other.begin, other.end), passed = 0
    start, end = start * other_size // size, end * other_size // size
    cdef uint32_t first = other.begin, last = other.begin
    while last + 1 < other.end:
        passed += advance(target, last)
        if passed > end:
            break
        last += 1
        if passed <= start:
            first = last
    cdef uint32_t begin = first - min(delta, <uint64_t>(first - other.begin))
    return Window(begin, min(last + delta + 1, <uint64_t>other.end), first + last - 2 * begin)


def window_bounds(
    CorpusView view,
    size_t segment,
    bint side,
    const uint32_t[::1] positions,
    uint32_t length,
    uint32_t delta,
    const uint32_t[::1] source_widths,
    const uint32_t[::1] target_widths,
):
    """A row for each occurrence: its `Window` among the other side's tokens."""
    cdef const Side* sides = view.segments.at(segment).sides
    cdef Text source = Text(&sides[side], &source_widths[0], source_widths.shape[0])
    cdef Text target = Text(&sides[1 - side], &target_widths[0], target_widths.shape[0])
    cdef Window window
    cdef Py_ssize_t row
    bounds = np.empty((positions.shape[0], 3), np.uint32)
    cdef uint32_t[:, ::1] out = bounds
    with nogil:
        for row in range(positions.shape[0]):
            window = window_of(&source, &target, positions[row], length, delta)
            out[row, 0] = window.begin
            out[row, 1] = window.end
            out[row, 2] = window.centre
    return bounds
