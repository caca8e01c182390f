from libc.stdint cimport uint32_t, uint64_t
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from indexer.models._ngrams cimport State
from indexer.phrases._slots cimport Slots
from translator.methods.phrase.decoder._models cimport Models
from translator.methods.phrase.decoder._options cimport Options
from translator.methods.phrase.decoder._sentence cimport STREAMS, Option, OutputWord, Span


cdef struct Hypothesis:
    float score
    float future
    int previous
    int option
    int arc  # the next, no better, hypothesis that was recombined into the same one
    int first_gap
    uint64_t covered  # bit 0 is `first_gap`
    int begin  # of the last span
    int end
    int piece_length
    float surplus  # words written, less those expected for the words covered
    int length
    bint dangles  # its last word translates nothing
    uint32_t said  # negations, as in an option
    uint32_t said_alone
    uint32_t due  # those whose words are all covered
    State states[STREAMS]


cdef struct Edge:  # a hypothesis, and the options of one span that it has yet to try
    float base  # the estimate, but for the option's own
    float future
    int hypothesis
    int option
    int last_option


cdef class Search:
    cdef Models models
    cdef Options options
    cdef int beam
    cdef int pops
    cdef int jump_limit
    cdef int size
    cdef vector[Hypothesis] hypotheses
    cdef vector[int] stack
    cdef vector[vector[Edge]] edges  # by the number of words covered after them
    cdef vector[float] futures
    cdef vector[float] swaps  # by word and distance: the summed odds of later words coming first
    cdef vector[int] marks_before
    cdef vector[int] unit_ends  # by position: the next at which a jump is allowed
    cdef vector[pair[float, int]] queue
    cdef Slots recombined

    cdef int run(self) except -1 nogil
    cdef Hypothesis start(self) noexcept nogil
    cdef int estimate_spans(self) except -1 nogil
    cdef int prepare_order(self) except -1 nogil
    cdef float future_of(self, int first_gap, uint64_t covered, int end) noexcept nogil
    cdef bint may_follow(self, const Hypothesis* last, int begin, int end) noexcept nogil
    cdef bint keeps_zones(self, const Hypothesis* last, int begin, int end) noexcept nogil
    cdef uint32_t due_after(self, const Hypothesis* last, const Option* option) noexcept nogil
    cdef float best_estimate(self, Span span) noexcept nogil
    cdef int add_edges(self, int number, int covered) except -1 nogil
    cdef int fill_stack(self, int covered) except -1 nogil
    cdef int recombine(self, int number, uint64_t key) except -1 nogil
    cdef void score_order(
        self, const Hypothesis* last, const Option* option, float* features
    ) noexcept nogil
    cdef void score_word(
        self, Hypothesis* made, const uint32_t* streams, float* features
    ) noexcept nogil
    cdef int pads(
        self, Hypothesis* made, const Option* added, const OutputWord* words
    ) noexcept nogil
    cdef Hypothesis extended(
        self, const Hypothesis* last, int option, float* features
    ) noexcept nogil
