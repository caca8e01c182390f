"""Counts the n-grams of windows."""

cimport cython
from libc.math cimport pow
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.stdlib cimport llabs
from libcpp.algorithm cimport make_heap, partial_sort, pop_heap
from libcpp.pair cimport pair
from libcpp.queue cimport priority_queue
from libcpp.vector cimport vector

from indexer.store._view cimport SEPARATOR, CorpusView, Range, Side, find, is_literal, token_at

ctypedef pair[double, int64_t] Ranked  # a weight, and a node's number or its negative

cdef double SPECIFICITY_POWER = 0.4
cdef double DRIFT_DISCOUNT = 0.1  # for each token


cdef struct Node:  # of a trie: the n-gram `parent`, and then `word`
    uint32_t parent
    uint32_t word
    uint32_t length
    uint32_t count
    uint32_t number
    uint32_t last_window
    uint64_t drift  # from the windows' centres, summed


cdef bint ranks_before(const Node& a, const Node& b) noexcept nogil:
    if a.count != b.count:
        return a.count > b.count
    if a.length != b.length:
        return a.length > b.length
    return a.drift < b.drift if a.drift != b.drift else a.number < b.number


@cython.final
cdef class Tally:
    """For one thread. N-grams with a number or a placeholder in them are not counted."""

    cdef vector[Node] nodes  # the first is the root
    cdef vector[uint32_t] slots  # open addressing, at most half full; 0 is free
    cdef uint32_t windows
    cdef uint32_t longest

    def __init__(self, uint32_t longest):
        self.longest = longest
        self.nodes.push_back(Node(0, 0, 0, 0, 0, 0, 0))
        self.slots.resize(256)

    def add(self, CorpusView view, size_t segment, bint side, const uint32_t[:, ::1] bounds):
        """Count an n-gram once for each window, a row of `window_bounds`, that holds it."""
        cdef const Side* stored = &view.segments.at(segment).sides[side]
        cdef Py_ssize_t row
        if bounds.shape[1] != 3:
            raise ValueError("a window has a begin, an end and a centre")
        with nogil:
            for row in range(bounds.shape[0]):
                self.add_window(
                    stored, bounds[row, 0], min(bounds[row, 1], stored.size), bounds[row, 2]
                )

    def most_frequent(self, size_t limit):
        """Word ids and counts. Of equal counts the longer comes first, then the more central."""
        cdef vector[Node] ranked
        cdef size_t at
        with nogil:
            ranked.assign(self.nodes.begin() + 1, self.nodes.end())
            limit = min(limit, ranked.size())
            partial_sort(ranked.begin(), ranked.begin() + limit, ranked.end(), ranks_before)
        return [(tuple(self.words_of(ranked[at].number)), ranked[at].count) for at in range(limit)]

    def most_specific(
        self, CorpusView view, bint side, size_t limit, double scale, uint32_t longest
    ):
        """Rows of word ids, count, specificity, drift in tokens and weight. The heaviest is first.

        Specificity is the share of an n-gram's occurrences that lie in the windows, each of which
        stands for `scale` of the phrase's.
        """
        cdef vector[Ranked] waiting
        cdef priority_queue[Ranked] kept  # weights are negated, so that the lightest is on top
        cdef Ranked best
        cdef uint32_t number
        cdef double weight
        with nogil:
            for number in range(1, self.nodes.size()):
                if self.nodes[number].length <= longest:
                    waiting.push_back(Ranked(self.central_count(number), -<int64_t>number))
            make_heap(waiting.begin(), waiting.end())
            while limit and not waiting.empty():
                pop_heap(waiting.begin(), waiting.end())
                best = waiting.back()
                waiting.pop_back()
                # Specificity only lowers a weight, so most n-grams need no search of the corpus.
                if kept.size() == limit and best.first < -kept.top().first:
                    break
                number = -best.second
                weight = pow(self.specificity(view, side, number, scale), SPECIFICITY_POWER)
                kept.push(Ranked(-best.first * weight, number))
                if kept.size() > limit:
                    kept.pop()
        rows = []
        while not kept.empty():
            number = kept.top().second
            rows.append((
                tuple(self.words_of(number)),
                self.nodes[number].count,
                self.specificity(view, side, number, scale),
                self.drift(number),
                -kept.top().first,
            ))
            kept.pop()
        return rows[::-1]

    cdef inline double drift(self, uint32_t number) noexcept nogil:
        return self.nodes[number].drift / (2.0 * self.nodes[number].count)

    cdef inline double central_count(self, uint32_t number) noexcept nogil:
        return self.nodes[number].count / (1 + DRIFT_DISCOUNT * self.drift(number))

    cdef double specificity(
        self, CorpusView view, bint side, uint32_t number, double scale
    ) except -1 nogil:
        cdef vector[uint32_t] words = self.words_of(number)
        cdef double inside = self.nodes[number].count * scale, everywhere = 0
        cdef Range found
        cdef size_t segment
        for segment in range(view.segments.size()):
            found = find(&view.segments[segment].sides[side], words.data(), words.size())
            everywhere += found.end - found.begin
        return inside / everywhere if inside < everywhere else 1

    cdef vector[uint32_t] words_of(self, uint32_t number) except * nogil:
        cdef vector[uint32_t] words
        words.resize(self.nodes[number].length)
        while number:
            words[self.nodes[number].length - 1] = self.nodes[number].word
            number = self.nodes[number].parent
        return words

    cdef int add_window(
        self, const Side* side, int64_t begin, int64_t end, int64_t centre
    ) except -1 nogil:
        cdef int64_t start, position
        cdef uint32_t number, word
        cdef Node* node
        self.windows += 1
        for start in range(begin, end):
            number = 0
            for position in range(start, min(start + self.longest, end)):
                word = token_at(side, position)
                if word == SEPARATOR or is_literal(word):
                    break
                number = self.child(number, word)
                node = &self.nodes[number]
                if node.last_window != self.windows:
                    node.last_window = self.windows
                    node.count += 1
                    node.drift += llabs(start + position - 2 * begin - centre)
        return 0

    cdef uint32_t child(self, uint32_t parent, uint32_t word) except 0 nogil:
        cdef size_t slot = self.slot_of(parent, word)
        cdef uint32_t number = self.slots[slot], other
        if number:
            return number
        number = self.slots[slot] = self.nodes.size()
        self.nodes.push_back(Node(parent, word, self.nodes[parent].length + 1, 0, number, 0, 0))
        if 2 * self.nodes.size() > self.slots.size():
            self.slots.assign(4 * self.slots.size(), 0)
            for other in range(1, number + 1):
                self.slots[self.slot_of(self.nodes[other].parent, self.nodes[other].word)] = other
        return number

    cdef inline size_t slot_of(self, uint32_t parent, uint32_t word) noexcept nogil:
        cdef size_t mask = self.slots.size() - 1
        cdef size_t slot = ((<uint64_t>parent << 32 | word) * 0x9E3779B97F4A7C15ULL >> 32) & mask
        cdef const Node* node
        while self.slots[slot]:
            node = &self.nodes[self.slots[slot]]
            if node.parent == parent and node.word == word:
                break
            slot = (slot + 1) & mask
        return slot
