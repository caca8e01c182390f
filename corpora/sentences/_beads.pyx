"""The cheapest way through two texts in beads: runs of units that translate each other.

The length cost is that of Gale and Church, with a tail that grows more slowly than a Gaussian's.
"""

from libc.math cimport INFINITY, fabs, log, sqrt
from libc.stdint cimport int32_t, int64_t, uint8_t
from libcpp.vector cimport vector

cdef enum:
    WIDEST = 4

cdef double MERGE_COST = 2.0  # for each unit beyond one a side
cdef double GAP_COST = 4.0
cdef double GAP_COST_PER_CHARACTER = 0.01
cdef double LENGTH_COST = 0.7


def cheapest_path(
    const double[::1] first_ends, const int64_t[::1] first_starts, const int32_t[::1] first_clues,
    const double[::1] second_ends, const int64_t[::1] second_starts,
    const int32_t[::1] second_clues,
    const double[::1] weights, const int64_t[::1] low, const int64_t[::1] high,
):
    cdef Py_ssize_t rows = first_ends.shape[0], i, j, a, b, k, cell, before
    cdef vector[int64_t] origins = vector[int64_t](rows)
    cdef int64_t cells = 0
    for i in range(rows):
        origins[i] = cells - low[i]
        cells += high[i] - low[i] + 1
    cdef vector[double] costs = vector[double](cells, INFINITY)
    cdef vector[uint8_t] steps = vector[uint8_t](cells)
    cdef vector[int32_t] unmatched = vector[int32_t](weights.shape[0])
    cdef vector[int32_t] matched
    cdef double cost, x, y, shared
    cdef double[WIDEST + 1] dilution
    cdef int32_t clue
    for k in range(1, WIDEST + 1):
        dilution[k] = 0.5 * log(<double>k)  # a longer bead shares more by chance

    with nogil:
        costs[0] = 0
        for i in range(rows):
            for a in range(min(i, <Py_ssize_t>WIDEST), -1, -1):
                x = first_ends[i] - first_ends[i - a]
                for k in range(first_starts[i - a], first_starts[i]):
                    unmatched[first_clues[k]] += 1
                for j in range(low[i], high[i] + 1):
                    cell = origins[i] + j
                    shared = 0
                    for b in range(min(j, <Py_ssize_t>WIDEST) + 1):
                        if a + b > WIDEST + 1 or (a == 0 and b > 1):
                            break
                        if b:
                            for k in range(second_starts[j - b], second_starts[j - b + 1]):
                                clue = second_clues[k]
                                if unmatched[clue]:
                                    unmatched[clue] -= 1
                                    matched.push_back(clue)
                                    shared += weights[clue]
                        if (b == 0 and a != 1) or not low[i - a] <= j - b <= high[i - a]:
                            continue
                        before = origins[i - a] + j - b
                        y = second_ends[j] - second_ends[j - b]
                        if a and b:
                            cost = (
                                MERGE_COST * (a + b - 2)
                                + LENGTH_COST * fabs(x - y) / sqrt((x + y) / 2 + 10)
                                + dilution[max(a, b)] * matched.size() - shared
                            )
                        else:
                            cost = GAP_COST + GAP_COST_PER_CHARACTER * (x + y)
                        if costs[before] + cost < costs[cell]:
                            costs[cell] = costs[before] + cost
                            steps[cell] = <uint8_t>(a * 8 + b)
                    for clue in matched:
                        unmatched[clue] += 1
                    matched.clear()
                for k in range(first_starts[i - a], first_starts[i]):
                    unmatched[first_clues[k]] = 0

    i, j = rows - 1, second_ends.shape[0] - 1
    path = [(i, j)]
    while i or j:
        k = steps[origins[i] + j]
        if not k:
            raise ValueError("the band does not connect the two corners")
        i, j = i - k // 8, j - k % 8
        path.append((i, j))
    path.reverse()
    return path
