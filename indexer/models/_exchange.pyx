"""Word classes by the exchange algorithm (Kneser and Ney 1993).

Each word in turn moves to the class that most raises the likelihood of a class bigram model.
"""

from libc.math cimport log
from libc.stdint cimport uint8_t, uint32_t
from libcpp.vector cimport vector

cdef enum:
    MOST_CLASSES = 256
    TABULATED = 1 << 16


cdef struct Tally:  # the classes of the words on one side of a word
    uint32_t counts[MOST_CLASSES]
    uint8_t present[MOST_CLASSES]
    int size


cdef class Exchange:
    cdef uint8_t[::1] classes
    cdef int class_count
    cdef vector[uint32_t] starts  # by word, into `beside`
    cdef vector[uint32_t] beside[2]  # by word and occurrence: the word after, the word before
    cdef vector[uint32_t] bigrams[2]  # of classes: by the class after, by the class before
    cdef vector[uint32_t] totals
    cdef vector[double] table

    def __init__(self, const uint32_t[::1] tokens, uint8_t[::1] classes, int class_count):
        """`classes` holds a first class for every token's id, and is improved in place."""
        cdef Py_ssize_t place
        cdef uint32_t word, slot
        cdef vector[uint32_t] filled
        self.classes = classes
        self.class_count = class_count
        with nogil:
            self.table.resize(TABULATED)
            for word in range(1, TABULATED):
                self.table[word] = word * log(word)
            self.starts.assign(classes.shape[0] + 1, 0)
            self.totals.assign(class_count, 0)
            for slot in range(2):
                self.bigrams[slot].assign(class_count * class_count, 0)
                self.beside[slot].resize(tokens.shape[0])
            # The text begins and ends with a separator, so it closes into a ring.
            for place in range(1, tokens.shape[0]):
                self.starts[tokens[place] + 1] += 1
                self.totals[classes[tokens[place]]] += 1
                self.add(classes[tokens[place - 1]], classes[tokens[place]], 1)
            for word in range(classes.shape[0]):
                self.starts[word + 1] += self.starts[word]
            filled = self.starts
            for place in range(1, tokens.shape[0]):
                slot = filled[tokens[place]]
                filled[tokens[place]] += 1
                self.beside[0][slot] = tokens[place + 1 if place + 1 < tokens.shape[0] else 1]
                self.beside[1][slot] = tokens[place - 1]

    def sweep(self, const uint32_t[::1] words, int first_class):
        """Move each of `words` to its best class from `first_class` on."""
        cdef Py_ssize_t index
        with nogil:
            for index in range(words.shape[0]):
                self.move(words[index], first_class)

    cdef inline void add(self, int before, int after, int count) noexcept nogil:
        self.bigrams[0][after * self.class_count + before] += count
        self.bigrams[1][before * self.class_count + after] += count

    cdef inline double x_log_x(self, uint32_t count) noexcept nogil:
        return self.table[count] if count < TABULATED else count * log(count)

    cdef void shift(
        self, const Tally* tallies, int own, int repeats, int count, int sign
    ) noexcept nogil:
        cdef int index, other
        for index in range(tallies[0].size):
            other = tallies[0].present[index]
            self.add(own, other, sign * <int>tallies[0].counts[other])
        for index in range(tallies[1].size):
            other = tallies[1].present[index]
            self.add(other, own, sign * <int>tallies[1].counts[other])
        self.add(own, own, sign * repeats)
        self.totals[own] += sign * count

    cdef void move(self, uint32_t word, int first_class) noexcept nogil:
        cdef Tally tallies[2]
        cdef double gains[MOST_CLASSES]
        cdef const uint32_t* row
        cdef uint32_t slot, other, added, count = self.starts[word + 1] - self.starts[word]
        cdef int side, index, own, best = self.classes[word], repeats = 0
        for side in range(2):
            tallies[side].size = 0
            for own in range(self.class_count):
                tallies[side].counts[own] = 0
            for slot in range(self.starts[word], self.starts[word + 1]):
                other = self.beside[side][slot]
                if other == word:
                    repeats += side
                    continue
                own = self.classes[other]
                if not tallies[side].counts[own]:
                    tallies[side].present[tallies[side].size] = own
                    tallies[side].size += 1
                tallies[side].counts[own] += 1
        self.shift(tallies, best, repeats, count, -1)
        for own in range(first_class, self.class_count):
            # The loops below count the bigram within the class twice, once from each side.
            added = self.bigrams[0][own * self.class_count + own]
            gains[own] = (
                2 * (self.x_log_x(self.totals[own]) - self.x_log_x(self.totals[own] + count))
                + self.x_log_x(added + tallies[0].counts[own] + tallies[1].counts[own] + repeats)
                - self.x_log_x(added + tallies[0].counts[own])
                - self.x_log_x(added + tallies[1].counts[own])
                + self.x_log_x(added)
            )
        for side in range(2):
            for index in range(tallies[side].size):
                other = tallies[side].present[index]
                added = tallies[side].counts[other]
                row = &self.bigrams[side][other * self.class_count]
                for own in range(first_class, self.class_count):
                    gains[own] += self.x_log_x(row[own] + added) - self.x_log_x(row[own])
        for own in range(first_class, self.class_count):
            if gains[own] > gains[best] + 1e-6:
                best = own
        self.shift(tallies, best, repeats, count, 1)
        self.classes[word] = best
