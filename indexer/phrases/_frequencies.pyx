"""How often translations occur in their own language.

Only the largest segment and the example's are searched, and the first stands for the rest. Many
are counted at once, a word at a time, so that their cache misses overlap.
"""

cimport cython

from indexer.models._ngrams cimport mix
from indexer.phrases._slots cimport Slot, setdefault
from indexer.store._view cimport narrow, suffix_at, token_at


@cython.final
cdef class Frequencies:
    def __init__(self, CorpusView view, bint side):
        self.view = view
        self.side = side
        self.prefix_numbers = Slots()
        sizes = [segment.sides[side].size for segment in view.segments] or [0]
        self.largest = sizes.index(max(sizes))
        self.other_tokens = sum(sizes) - max(sizes)

    cdef void forget(self) noexcept nogil:
        self.prefix_numbers.clear()
        self.prefixes.clear()

    cdef size_t byte_size(self) noexcept nogil:
        return self.prefixes.size() * (sizeof(Range) + 3 * sizeof(Slot))

    cdef int count(
        self, Translation* translations, size_t size, const TargetWord* words
    ) except -1 nogil:
        """Fill in each `target_count`."""
        cdef uint32_t segments[2]
        cdef const Side* side
        cdef size_t index
        cdef int depth = 0, which
        self.descents.clear()
        for index in range(size):
            segments[0], segments[1] = self.largest, translations[index].example.segment
            for which in range((translations[index].length > 0) << (segments[0] != segments[1])):
                side = &self.view.segments[segments[which]].sides[self.side]
                self.descents.push_back(
                    Descent(
                        side, &translations[index], mix(0, segments[which]), Range(0, side.size),
                        -1, segments[which] == segments[1],
                    )
                )
        while not self.descents.empty():
            self.descend(depth, words)
            depth += 1
        return 0

    cdef int descend(self, int depth, const TargetWord* words) except -1 nogil:
        """Translations begin alike, so the range of every prefix is kept."""
        cdef Descent* descent
        cdef Range* ranks
        cdef size_t index, left = 0
        cdef uint32_t word, size
        if self.prefixes.capacity() < self.prefixes.size() + self.descents.size():
            self.prefixes.reserve(2 * (self.prefixes.size() + self.descents.size()))
        self.bisections.clear()
        for index in range(self.descents.size()):
            descent = &self.descents[index]
            word = words[descent.translation.first_word + depth].word
            descent.key = mix(descent.key, word)
            if depth == 0 and descent.side.bucket_count:
                descent.ranks = narrow(descent.side, descent.ranks, 0, word)
                continue
            descent.prefix = setdefault(self.prefix_numbers, descent.key, self.prefixes.size())
            if <size_t>descent.prefix == self.prefixes.size():
                self.prefixes.push_back(descent.ranks)
                ranks, size = &self.prefixes.back(), descent.ranks.end - descent.ranks.begin
                self.bisections.push_back(
                    Bisection(descent.side, word, ranks.begin, size, &ranks.begin)
                )
                self.bisections.push_back(
                    Bisection(descent.side, word + 1, ranks.begin, size, &ranks.end)
                )
        bisect(self.bisections.data(), self.bisections.size(), depth)
        for index in range(self.descents.size()):
            descent = &self.descents[index]
            if descent.prefix >= 0:
                descent.ranks = self.prefixes[descent.prefix]
            if (
                descent.translation.length == depth + 1
                or descent.ranks.end <= descent.ranks.begin + descent.holds_example
            ):
                self.credit(descent)
            else:
                self.descents[left] = descent[0]
                left += 1
        self.descents.resize(left)
        return 0

    cdef void credit(self, const Descent* descent) noexcept nogil:
        cdef const Side* own = (
            &self.view.segments[descent.translation.example.segment].sides[self.side]
        )
        cdef float count = max(descent.ranks.end, descent.ranks.begin) - descent.ranks.begin
        cdef float unsearched = self.other_tokens - (0 if descent.holds_example else own.size)
        # One sighting says little of other segments: most phrases that occur once occur just once.
        if count > 1 and descent.side == &self.view.segments[self.largest].sides[self.side]:
            count += (count - 1) * max(unsearched, <float>0) / descent.side.size
        descent.translation.target_count += count


cdef void bisect(Bisection* bisections, size_t count, uint32_t depth) noexcept nogil:
    """A step of each in turn, with no branch that waits for memory."""
    cdef Bisection own
    cdef size_t index, left
    cdef uint32_t half, passed
    while count:
        left = 0
        for index in range(count):
            own = bisections[index]
            half = own.size // 2
            passed = token_at(own.side, suffix_at(own.side, own.low + half) + depth) < own.word
            own.low += (own.size - half) & -passed
            own.size = half
            own.result[0] = own.low
            bisections[left] = own
            left += half > 0
        count = left
