"""What the language models and the close matches say of a word after others.

A search asks the same again and again, so each answer is kept until the sentence is done.
"""

cimport cython

from indexer.models._ngrams cimport advance, context_length, foresee, sentence_start
from indexer.phrases._slots cimport value_of
from translator.methods.phrase.decoder cimport _sentence as f
from translator.methods.phrase.decoder._neighbours cimport PIECE_ORDER, Piece

cdef enum:
    LEAST_WORDS = 2  # that a context is known by, as the search compares them


@cython.final
cdef class Contexts:
    def __init__(self, Neighbours neighbours):
        self.neighbours = neighbours
        self.context_numbers = Slots()
        self.transition_numbers = Slots()

    cdef int reset(self) except -1 nogil:
        """Afterwards there is only context 0, the start of the sentence."""
        cdef int stream
        self.context_numbers.clear()
        self.transition_numbers.clear()
        self.transitions.clear()
        self.contexts.resize(1)
        self.contexts[0].piece_length = 1
        for stream in range(STREAMS):
            self.contexts[0].states[stream] = sentence_start(&self.neighbours.streams[stream])
        return 0

    cdef int work_out(
        self, int context, const uint32_t* word, Score* score, Transition* transition
    ) except -1 nogil:
        cdef Context made = self.contexts[context]
        cdef uint64_t hashed = mix(0, word[0])
        cdef const Piece* piece
        cdef int stream, order = 0, number
        cdef float likelihoods[STREAMS]
        for stream in range(STREAMS):
            foresee(&self.neighbours.streams[stream], &made.states[stream], word[stream])
        while order <= made.piece_length:
            number = value_of(self.neighbours.piece_numbers, hashed)
            if number < 0:
                break
            piece = &self.neighbours.pieces[number]
            add(score, <int>f.VOTES_1 + order, piece.votes)
            add(score, <int>f.PIECE_1 + order, piece.near)
            add(score, f.PIECE_VERY_NEAR, piece.near * piece.near * piece.near)
            hashed = mix(hashed, made.states[0].history[order])
            order += 1
        made.piece_length = min(order, PIECE_ORDER - 1)
        for stream in range(STREAMS):
            likelihoods[stream] = advance(
                &self.neighbours.streams[stream], &made.states[stream], word[stream]
            )
            add(score, <int>f.WORD_MODEL + stream, likelihoods[stream])
        number = setdefault(self.context_numbers, key_of(&made), self.contexts.size())
        if <size_t>number == self.contexts.size():
            self.contexts.push_back(made)
        transition[0] = Transition(score.total, likelihoods[0], number)
        return 0


cdef inline uint64_t key_of(const Context* context) noexcept nogil:
    """Equal for contexts that score every continuation alike."""
    cdef int words = max(context_length(&context.states[0]), context.piece_length, <int>LEAST_WORDS)
    cdef int classes = context_length(&context.states[1]), place
    cdef uint64_t key = context.piece_length, word, kind
    for place in range(4):
        word = context.states[0].history[place] + <uint64_t>1 if place < words else 0
        kind = context.states[1].history[place] + <uint64_t>1 if place < classes else 0
        key = (key + (kind << 32 | word)) * 0x9E3779B97F4A7C15ULL
        key ^= key >> 32
    return mix(0, key)
