# From a span of one sentence to the span of the other that its words link to.

from libc.stdint cimport uint8_t, uint32_t

from indexer.store._view cimport UNLINKED, Range, Segment, sentence_of


cdef struct LinkedPair:
    const uint8_t* source_links
    const uint8_t* target_links
    uint32_t source_begin  # positions in the segment
    uint32_t target_begin
    int source_length
    int target_length


cdef struct Projection:
    int begin  # within the target sentence; equal to `end` if no word is linked
    int end
    int crossings  # links that tie the target span to source words outside the source span


cdef inline bint open_pair(
    const Segment* segment, int side, uint32_t pair, LinkedPair* linked
) noexcept nogil:
    """False for a pair too long to have links."""
    cdef Range source = sentence_of(&segment.sides[side], pair)
    cdef Range target = sentence_of(&segment.sides[1 - side], pair)
    linked.source_links = segment.sides[side].links + source.begin
    linked.target_links = segment.sides[1 - side].links + target.begin
    linked.source_begin = source.begin
    linked.target_begin = target.begin
    linked.source_length = min(source.end - source.begin, <uint32_t>UNLINKED)
    linked.target_length = min(target.end - target.begin, <uint32_t>UNLINKED)
    return linked.source_length < UNLINKED and linked.target_length < UNLINKED


cdef inline bint within(uint8_t link, int begin, int end) noexcept nogil:
    return <uint8_t>(link - begin) < <uint8_t>(end - begin)


cdef inline Projection project(const LinkedPair* pair, int begin, int end) noexcept nogil:
    """The source span must lie inside its sentence."""
    cdef int index, link, first = UNLINKED, last = -1, crossings = 0
    for index in range(begin, end):
        link = pair.source_links[index]
        if link < pair.target_length:
            first = min(first, link)
            last = max(last, link)
    if last < 0 and end - begin == pair.source_length:  # a pair translates itself, links or none
        return Projection(0, pair.target_length, 0)
    if last < 0:
        return Projection(0, 0, 0)
    for index in range(first):
        if within(pair.target_links[index], begin, end):
            first = index
            break
    for index in range(pair.target_length - 1, last, -1):
        if within(pair.target_links[index], begin, end):
            last = index
            break
    for index in range(first, last + 1):
        link = pair.target_links[index]
        crossings += link != UNLINKED and not within(link, begin, end)
    if not crossings:
        for index in range(begin):
            crossings += within(pair.source_links[index], first, last + 1)
        for index in range(end, pair.source_length):
            crossings += within(pair.source_links[index], first, last + 1)
    return Projection(first, last + 1, crossings)
