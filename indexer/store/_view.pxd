# The segments as kernels see them. Every accessor clamps what it reads from a file.

from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from indexer._intrinsics cimport prefetch
from indexer.store._packed cimport Packed, unpack


cdef enum:
    SEPARATOR = 0
    NUMBER = 1  # stands for any number; `literal_at` tells which
    CODE = 2  # stands for any placeholder
    UNLINKED = 255
    CASE_BITS = 3  # of a shape
    SPACED = 4  # of a shape: white space comes before the token
    MARK_SHIFT = 5


cdef struct Side:
    Packed tokens
    Packed suffixes
    Packed shapes
    const uint32_t* starts
    const uint32_t* marks  # the pair of every 32nd position
    const uint32_t* buckets  # where each word's suffixes begin; small segments have none
    const uint32_t* literal_positions
    const uint32_t* literal_words
    const uint8_t* links
    uint32_t size
    uint32_t pairs
    uint32_t bucket_count
    uint32_t literal_count


cdef struct Segment:
    Side sides[2]
    const uint8_t* removed  # one bit a pair, or NULL
    const uint32_t* sources  # by pair
    uint32_t first_pair


cdef struct Range:
    uint32_t begin
    uint32_t end


cdef class CorpusView:
    cdef vector[Segment] segments
    cdef list owners


cdef inline uint32_t token_at(const Side* side, uint64_t position) noexcept nogil:
    return unpack(&side.tokens, position)


cdef inline uint8_t shape_at(const Side* side, uint64_t position) noexcept nogil:
    return unpack(&side.shapes, position)


cdef inline void prefetch_token(const Side* side, uint64_t position) noexcept nogil:
    prefetch(side.tokens.data + (position * side.tokens.bits >> 3))


cdef inline uint32_t suffix_at(const Side* side, uint64_t rank) noexcept nogil:
    cdef uint32_t position = unpack(&side.suffixes, rank)
    return position if position < side.size else 0


cdef inline bint is_literal(uint32_t word) noexcept nogil:
    return word == NUMBER or word == CODE


cdef inline uint32_t literal_at(const Side* side, uint32_t position) noexcept nogil:
    cdef uint32_t low = 0, high = side.literal_count, middle
    while low < high:
        middle = low + (high - low) // 2
        if side.literal_positions[middle] < position:
            low = middle + 1
        else:
            high = middle
    return side.literal_words[low] if low < side.literal_count else SEPARATOR


cdef inline uint32_t pair_at(const Side* side, uint32_t position) noexcept nogil:
    """The pair that holds a position below `side.size`."""
    cdef uint32_t pair = min(side.marks[position >> MARK_SHIFT], side.pairs - 1)
    cdef uint32_t last = min(pair + (1 << MARK_SHIFT), side.pairs - 1)
    while pair < last and side.starts[pair + 1] <= position:
        pair += 1
    return pair


cdef inline Range sentence_of(const Side* side, uint32_t pair) noexcept nogil:
    cdef Range sentence
    sentence.end = min(side.starts[pair + 1] - 1, side.size - 1)
    sentence.begin = min(side.starts[pair], sentence.end)
    return sentence


cdef inline bint is_removed(const Segment* segment, uint32_t pair) noexcept nogil:
    return segment.removed != NULL and (segment.removed[pair >> 3] >> (pair & 7)) & 1


cdef inline Range narrow(
    const Side* side, Range ranks, uint32_t depth, uint32_t word
) noexcept nogil:
    """Of suffixes that share `depth` tokens, those that go on with `word`."""
    cdef uint32_t low = ranks.begin, high = ranks.end, middle, found
    if depth == 0 and side.bucket_count:
        if word >= side.bucket_count - 1:
            return Range(0, 0)
        high = min(side.buckets[word + 1], side.size)
        return Range(min(side.buckets[word], high), high)
    while low < high:
        middle = low + (high - low) // 2
        found = token_at(side, unpack(&side.suffixes, middle) + <uint64_t>depth)
        if found < word:
            low = middle + 1
        else:
            high = middle
            if found > word:
                ranks.end = middle
    ranks.begin = low
    high = ranks.end
    while low < high:
        middle = low + (high - low) // 2
        if token_at(side, unpack(&side.suffixes, middle) + <uint64_t>depth) <= word:
            low = middle + 1
        else:
            high = middle
    ranks.end = low
    return ranks


cdef inline Range find(const Side* side, const uint32_t* words, uint32_t length) noexcept nogil:
    """The ranks of the suffixes that begin with `words`."""
    cdef Range ranks = Range(0, side.size)
    cdef uint32_t depth = 0
    while depth < length and ranks.begin < ranks.end:
        ranks = narrow(side, ranks, depth, words[depth])
        depth += 1
    return ranks
