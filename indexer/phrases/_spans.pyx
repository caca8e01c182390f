"""Where the translations of a phrase's occurrences stand."""

from indexer.store._view cimport CorpusView, pair_at

import numpy as np


def linked_spans(CorpusView view, size_t segment, bint side, const uint32_t[::1] positions, length):
    """A row for each occurrence: the begin and end of the other side's linked tokens, as
    positions in the segment, and whether no outside word links into them. Without links, zeros.
    """
    cdef const Segment* stored = &view.segments.at(segment)
    cdef LinkedPair pair
    cdef Projection found
    cdef Py_ssize_t row
    cdef long long begin, size = length
    spans = np.zeros((positions.shape[0], 3), np.uint32)
    cdef uint32_t[:, ::1] out = spans
    for row in range(positions.shape[0]):
        if positions[row] >= stored.sides[side].size:
            continue
        if not open_pair(stored, side, pair_at(&stored.sides[side], positions[row]), &pair):
            continue
        begin = <long long>positions[row] - pair.source_begin
        if 0 <= begin < begin + size <= pair.source_length:
            found = project(&pair, begin, begin + size)
            if found.begin < found.end:
                out[row, 0] = pair.target_begin + found.begin
                out[row, 1] = pair.target_begin + found.end
                out[row, 2] = not found.is_crossed
    return spans
