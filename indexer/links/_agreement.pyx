"""What the two directions agree on, as links to report and as soft links to count."""

from libc.math cimport powf

from indexer.links._posteriors cimport ROOM, UNLINKED

cdef float NEGLIGIBLE = 1e-4


cdef void combine(
    const float* forward, const float* backward, float growth, Grid agreed
) noexcept nogil:
    """Multiply the posteriors, and let links grow from agreed ones.

    A direction gives each of its targets one partner, so it cannot vouch for the second half of
    a one-to-many link. An agreed link next door vouches in its place, with the weight `growth`.
    """
    cdef int i, j, width = agreed.width, size = agreed.height * agreed.width
    cdef float* cells = agreed.cells
    cdef float beside[ROOM]
    for i in range(size):
        cells[i] = forward[i] * backward[i]
    beside[0] = beside[width + 1] = 0
    for i in range(agreed.height):
        for j in range(width):
            beside[j + 1] = growth * cells[i * width + j]
        for j in range(width):
            cells[i * width + j] += forward[i * width + j] * (beside[j] + beside[j + 2])
    for i in range(size - width):
        cells[i] += growth * backward[i] * forward[i + width] * backward[i + width]
    for i in range(width, size):
        cells[i] += growth * backward[i] * forward[i - width] * backward[i - width]


cdef void choose_partners(
    Grid agreed, float threshold, uint8_t* first, uint8_t* second
) noexcept nogil:
    """Give each token its best partner, if the root of their agreement is over `threshold`."""
    cdef float column_best[ROOM]
    cdef float row_best, value, least = threshold * threshold
    cdef int i, j
    for j in range(agreed.width):
        column_best[j], second[j] = least, UNLINKED
    for i in range(agreed.height):
        row_best, first[i] = least, UNLINKED
        for j in range(agreed.width):
            value = agreed.cells[i * agreed.width + j]
            if value > least:
                if value > row_best:
                    row_best, first[i] = value, j
                if value > column_best[j]:
                    column_best[j], second[j] = value, i


cdef void link_leftovers(
    Grid posteriors, float threshold, uint8_t* first, uint8_t* second
) noexcept nogil:
    """Link two unlinked tokens on one direction's word, as the other has often never met them."""
    cdef int i, j
    for i in range(posteriors.height):
        if first[i] != UNLINKED:
            continue
        for j in range(posteriors.width):
            if posteriors.cells[i * posteriors.width + j] > threshold and second[j] == UNLINKED:
                first[i], second[j] = j, i
                break


cdef int soften(Grid agreed, float power, float least, vector[SoftLink]& links) except -1 nogil:
    """Count each cell as its value to a power, and pool the counts under `least` up to it."""
    cdef vector[SoftLink] found
    cdef float count, pooled = least / 2
    cdef int i, j
    found.reserve(4 * (agreed.height + agreed.width))
    for i in range(agreed.height):
        for j in range(agreed.width):
            count = agreed.cells[i * agreed.width + j]
            if count < NEGLIGIBLE:
                continue
            count = powf(min(count, <float>1), power)
            if count < least:
                pooled += count
                if pooled < least:
                    continue
                count = least
                pooled -= least
            found.push_back(SoftLink(i, j, <uint16_t>(count * UNITS + 0.5)))
    found.shrink_to_fit()
    links.swap(found)
    return 0


def write_agreement(
    const float[:, ::1] forward, const float[:, ::1] backward, float growth, float[:, ::1] agreed
):
    cdef Grid grid = Grid(&agreed[0, 0], agreed.shape[0], agreed.shape[1])
    combine(&forward[0, 0], &backward[0, 0], growth, grid)


def soft_links(float[:, ::1] agreed, float power, float least):
    cdef vector[SoftLink] links
    soften(Grid(&agreed[0, 0], agreed.shape[0], agreed.shape[1]), power, least, links)
    return [(link.first, link.second, link.units / <float>UNITS) for link in links]
