# From a span of one sentence to the span of the other that its words link to.

from libc.stdint cimport uint8_t, uint32_t, uint64_t

from indexer._intrinsics cimport bytes_within, highest_bit, lowest_bit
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
    bint is_crossed  # a link ties the target span to a source word outside the source span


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


# Links are read 64 at a time from their sentence's start, as a loop over them would mostly be
# mispredicted branches. These three look at the places from `start` to `stop` for a link to a word
# from `begin` to `end`.


cdef inline uint64_t block_within(
    const uint8_t* links, int block, int start, int stop, int begin, int end
) noexcept nogil:
    return bytes_within(links + block, begin, end) & below(stop - block) & ~below(start - block)


cdef inline uint64_t below(int place) noexcept nogil:
    return (<uint64_t>(place < 64) << (max(place, 0) & 63)) - 1


cdef inline bint any_within(
    const uint8_t* links, int start, int stop, int begin, int end
) noexcept nogil:
    cdef uint64_t found = block_within(links, 0, start, stop, begin, end)
    cdef int block
    for block in range(64, stop, 64):
        found |= block_within(links, block, start, stop, begin, end)
    return found != 0


cdef inline int first_within(
    const uint8_t* links, int start, int stop, int begin, int end
) noexcept nogil:
    """Or `stop`."""
    cdef int block = 0
    cdef uint64_t found = block_within(links, 0, start, stop, begin, end)
    while block + 64 < stop and not found:
        block += 64
        found = block_within(links, block, start, stop, begin, end)
    return block + lowest_bit(found) if found else stop


cdef inline int last_within(
    const uint8_t* links, int start, int stop, int begin, int end
) noexcept nogil:
    """Or `start - 1`."""
    cdef int block = max(stop - 1, 0) & ~63
    cdef uint64_t found = block_within(links, block, start, stop, begin, end)
    while block and not found:
        block -= 64
        found = block_within(links, block, start, stop, begin, end)
    return block + highest_bit(found) if found else start - 1


cdef inline Projection project(const LinkedPair* pair, int begin, int end) noexcept nogil:
    """The source span must lie inside its sentence."""
    cdef const uint8_t* links = pair.target_links
    cdef int index, link, size = pair.target_length, first = UNLINKED, last = -1
    for index in range(begin, end):
        link = pair.source_links[index]
        first = min(first, link)
        last = max(last, link if link < size else -1)
    if last < 0:  # a pair translates itself, links or none
        return Projection(0, size if end - begin == pair.source_length else 0, False)
    first = min(first, first_within(links, 0, size, begin, end))
    last = max(last, last_within(links, 0, size, begin, end))
    return Projection(
        first,
        last + 1,
        any_within(links, first, last + 1, 0, begin)
        | any_within(links, first, last + 1, end, UNLINKED)
        | any_within(pair.source_links, 0, begin, first, last + 1)
        | any_within(pair.source_links, end, pair.source_length, first, last + 1),
    )
