cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from indexer.phrases._slots cimport Slots
from translator.methods.phrase.decoder._contexts cimport Contexts, Score
from translator.methods.phrase.decoder._models cimport Models
from translator.methods.phrase.decoder._options cimport Options
from translator.methods.phrase.decoder._sentence cimport Option, OutputWord, Span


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
    int context
    float surplus  # words written, less those expected for the words covered
    int length
    bint dangles  # its last word translates nothing
    uint32_t said  # negations, as in an option
    uint32_t said_alone
    uint32_t due  # those whose words are all covered


cdef struct Edge:  # a hypothesis, and the options of one span that it has yet to try
    float base  # the estimate, but for the option's own
    float future
    int hypothesis
    int option
    int last_option


cdef struct Move:  # the same, for any hypothesis that has come equally far
    float base  # the future, and the score of the span's place but for the phrase that it leaves
    float future
    float estimate  # of the first option
    int option
    int last_option
    int length
    int orientation


cdef struct Frontier:  # the ways into one stack
    vector[Edge] edges
    float best  # estimate
    int extensions


@cython.final
cdef class Search:
    cdef Models models
    cdef Options options
    cdef Contexts contexts
    cdef float margin
    cdef int beam
    cdef int pops
    cdef int jump_limit
    cdef int size
    cdef vector[Hypothesis] hypotheses
    cdef vector[int] stack
    cdef vector[Frontier] frontiers  # by the number of words covered after their edges
    cdef vector[Move] moves
    cdef vector[size_t] move_bounds
    cdef Slots move_numbers
    cdef vector[uint64_t] tournament
    cdef float shortfall_scale
    cdef vector[float] futures
    cdef vector[float] swaps  # by word and distance: the summed odds of later words coming first
    cdef vector[int] marks_before
    cdef vector[int] unit_ends  # by position: the next at which a jump is allowed
    cdef vector[uint64_t] ranking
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
    cdef int add_edges(self, int covered) except -1 nogil
    cdef int add_moves(self, const Hypothesis* last) except -1 nogil
    cdef int fill_stack(self, int covered) except -1 nogil
    cdef uint64_t rough_key(self, const Hypothesis* made) noexcept nogil
    cdef int recombine(self, int number, uint64_t key) except -1 nogil
    cdef int score_order(
        self, const Hypothesis* last, const Option* option, Score* score
    ) noexcept nogil
    cdef int pads(
        self, Hypothesis* made, const Option* added, const OutputWord* words
    ) noexcept nogil
    cdef int extend(self, Hypothesis* made, int option, float* features) except -1 nogil
