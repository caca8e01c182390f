cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from indexer.models._ngrams cimport State, mix
from indexer.phrases._slots cimport Slots, setdefault
from translator.methods.phrase.decoder._neighbours cimport Neighbours
from translator.methods.phrase.decoder._sentence cimport STREAMS


cdef struct Score:
    float total
    const float* weights
    float* features  # NULL in the search, which needs only the total


cdef struct Context:  # all that the words so far mean for the next
    State states[STREAMS]
    int piece_length


cdef struct Transition:
    float score
    float word_model
    int context  # after the word


@cython.final
cdef class Contexts:
    cdef Neighbours neighbours
    cdef vector[Context] contexts
    cdef Slots context_numbers
    cdef vector[Transition] transitions
    cdef Slots transition_numbers

    cdef int reset(self) except -1 nogil
    cdef int work_out(
        self, int context, const uint32_t* word, Score* score, Transition* transition
    ) except -1 nogil


cdef inline void add(Score* score, int feature, float value) noexcept nogil:
    score.total += score.weights[feature] * value
    if score.features:
        score.features[feature] += value


cdef inline const Transition* follow(
    Contexts contexts, int context, const uint32_t* word, Score* score
) except NULL nogil:
    """Score a word, given by its id in each stream. The result holds until the next call."""
    cdef uint64_t key = mix(<uint64_t>context << 32, word[0])
    cdef size_t number = setdefault(contexts.transition_numbers, key, contexts.transitions.size())
    cdef Score own = Score(0, score.weights, score.features)
    cdef bint is_new = number == contexts.transitions.size()
    if is_new:
        contexts.transitions.push_back(Transition(0, 0, 0))
    if is_new or score.features:
        contexts.work_out(context, word, &own, &contexts.transitions[number])
    score.total += contexts.transitions[number].score
    return &contexts.transitions[number]
