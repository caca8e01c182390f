"""Scores a shortlist of candidates. weighing.py says what each weight means."""

cimport cython
from libc.math cimport exp, fabs, log, pow
from libc.stdint cimport uint8_t, uint32_t
from libcpp.vector cimport vector

from indexer.store._view cimport CorpusView, Range, Side, find, token_at

cdef double FUNCTION_WORD_SHARE = 0.01  # of all tokens
cdef size_t WIDTH_SAMPLE = 10_000  # tokens


cdef struct Weights:
    double specificity
    double drift
    double missed_content
    double missed_function
    double added_content
    double added_function
    double added_inside
    double negator
    double sharpness
    double length
    double length_error
    double width_error
    double marks
    double rarity
    double joining


@cython.final
cdef class WordKinds:
    """Of one language. `negators` and `marks` have a flag for each word, `widths` its length."""

    cdef CorpusView view
    cdef bint side
    cdef readonly size_t tokens
    cdef const uint8_t[::1] negators
    cdef const uint8_t[::1] marks
    cdef const uint32_t[::1] widths
    cdef double mean_width

    def __init__(
        self,
        CorpusView view,
        bint side,
        const uint8_t[::1] negators,
        const uint8_t[::1] marks,
        const uint32_t[::1] widths,
    ):
        cdef const Side* stored
        cdef size_t position, sampled = 1, characters = 1
        self.view, self.side = view, side
        self.negators, self.marks, self.widths = negators, marks, widths
        for segment in range(view.segments.size()):
            self.tokens += view.segments[segment].sides[side].size
        for segment in range(view.segments.size()):
            stored, position = &view.segments[segment].sides[side], 0
            while position < stored.size:
                characters += self.width(token_at(stored, position))
                sampled += 1
                position += 1 + self.tokens // WIDTH_SAMPLE
        self.mean_width = characters / <double>sampled

    cpdef double function(self, uint32_t word):
        """From 0 for a rare word to 1 for one as common as an article."""
        cdef size_t segment, count = 0
        cdef Range found
        for segment in range(self.view.segments.size()):
            found = find(&self.view.segments[segment].sides[self.side], &word, 1)
            count += found.end - found.begin
        return min(1.0, count / (FUNCTION_WORD_SHARE * self.tokens)) if count else 0

    cpdef bint negates(self, uint32_t word):
        return word < self.negators.shape[0] and self.negators[word]

    cpdef bint is_mark(self, uint32_t word):
        return word < self.marks.shape[0] and self.marks[word]

    cdef uint32_t width(self, uint32_t word):
        return self.widths[word] if word < self.widths.shape[0] else 0

    cdef double cost(self, uint32_t word, double content, double function, double negator):
        return content + (function - content) * self.function(word) + negator * self.negates(word)


@cython.final
cdef class Scorer:
    """For one source n-gram. `affinities` has a dict for each of its words, by target word."""

    cdef WordKinds target
    cdef Weights weights
    cdef list affinities
    cdef vector[double] missed  # the cost of leaving out each source word
    cdef double expected_length
    cdef double expected_width
    cdef int marks

    def __init__(
        self,
        WordKinds source,
        WordKinds target,
        vector[uint32_t] words,
        list affinities,
        double ratio,
        Weights weights,
    ):
        if words.size() != <size_t>len(affinities):
            raise ValueError("each word needs its affinities")
        self.target, self.weights, self.affinities = target, weights, affinities
        self.expected_length = words.size() * ratio
        for word in words:
            self.expected_width += (
                source.width(word) / source.mean_width * target.mean_width * ratio
            )
            self.marks += source.is_mark(word)
            self.missed.push_back(
                source.cost(word, weights.missed_content, weights.missed_function, weights.negator)
            )

    def scores(self, list rows, double windows):
        """Each row of `Tally.most_specific` as its words and their score."""
        cdef double count, specificity, drift, weight
        cdef double common = (
            self.weights.joining * (self.missed.size() - 1.0) - self.weights.rarity / windows
        )
        scored = []
        for words, count, specificity, drift, _ in rows:
            weight = common + self.weights.specificity * log(specificity)
            weight += self.shape(words) - self.cross_check(words) - self.weights.drift * drift
            scored.append((words, count / windows * exp(weight)))
        return scored

    cdef double shape(self, tuple words):
        """How well the candidate's length and punctuation fit the source's."""
        cdef double surplus = len(words) - self.expected_length
        cdef double width = 0
        cdef int marks = 0
        for word in words:
            width += self.target.width(word)
            marks += self.target.is_mark(word)
        return (
            self.weights.length * surplus
            - self.weights.length_error * fabs(surplus)
            - self.weights.width_error * fabs(log((width + 1) / (self.expected_width + 1)))
            - self.weights.marks * fabs(marks - self.marks)
        )

    cdef double cross_check(self, tuple words):
        """The cost of the words, on either side, that answer to none on the other."""
        cdef vector[double] answered = vector[double](self.missed.size())
        cdef const Weights* weights = &self.weights
        cdef double affinity, best, function, cost = 0
        cdef size_t at, place
        for place, word in enumerate(words):
            best = 0
            for at in range(answered.size()):
                affinity = (<dict?>self.affinities[at]).get(word, 0.0)
                best, answered[at] = max(best, affinity), max(answered[at], affinity)
            function = (
                weights.added_inside if 0 < place < len(words) - 1 else weights.added_function
            )
            cost += (1 - pow(best, weights.sharpness)) * self.target.cost(
                word, weights.added_content, function, weights.negator
            )
        for at in range(answered.size()):
            cost += (1 - pow(answered[at], weights.sharpness)) * self.missed[at]
        return cost
