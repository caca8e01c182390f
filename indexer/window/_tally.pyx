"""Counts the n-grams of windows."""

cimport cython
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.stdlib cimport llabs
from libcpp.algorithm cimport partial_sort
from libcpp.vector cimport vector

from indexer.store._view cimport SEPARATOR, CorpusView, Side, is_literal, token_at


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
        cdef Node node
        cdef size_t at
        with nogil:
            ranked.assign(self.nodes.begin() + 1, self.nodes.end())
            limit = min(limit, ranked.size())
            partial_sort(ranked.begin(), ranked.begin() + limit, ranked.end(), ranks_before)
        found = []
        for at in range(limit):
            node, words = ranked[at], ()
            while node.length:
                words = (node.word, *words)
                node = self.nodes[node.parent]
            found.append((words, ranked[at].count))
        return found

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
