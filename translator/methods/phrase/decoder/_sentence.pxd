# What the stages of the decoder hand to each other.

from libc.stdint cimport uint8_t, uint32_t
from libcpp.vector cimport vector

from indexer.phrases._extraction cimport ORIENTATIONS
from indexer.phrases._table cimport Example


cdef enum:
    STREAMS = 2  # language models: of the words, and of their classes
    LONGEST_SENTENCE = 250
    NOWHERE = 255  # as a source position
    UNKNOWN = 0x7FFFFFFF  # as a word

cpdef enum Feature:
    # Of one option.
    FORWARD
    FORWARD_OF_PHRASE
    BACKWARD
    LEXICAL_FORWARD
    LEXICAL_BACKWARD
    PHRASES
    WORDS
    RARE_PAIR
    RARE_SOURCE
    CONSISTENCY
    LOOSE
    UNEXPLAINED_SOURCE
    UNEXPLAINED_TARGET
    DELETED
    DELETED_RARITY
    MARK_MISMATCH
    CONTEXT_BEFORE
    CONTEXT_AFTER
    CONTEXT_CLASSES
    CONTEXT_LENGTH
    NEIGHBOUR_SHARE
    NEIGHBOUR_NEAR
    NEIGHBOUR_VERY_NEAR
    COPIED
    COPIED_NAME
    COPIED_KNOWN
    GUESSED
    GUESS_DISTANCE
    SPLIT
    INSERTED
    # Of an option where it stands.
    WORD_MODEL
    CLASS_MODEL
    PIECE_1
    PIECE_2
    PIECE_3
    PIECE_4
    PIECE_VERY_NEAR
    VOTES_1
    VOTES_2
    VOTES_3
    VOTES_4
    LENGTH_GAP
    LENGTH_SHORTFALL
    DISTORTION
    JUMP_OVER_MARK
    PRECEDENCE
    ENTER_MONOTONE
    ENTER_SWAP
    ENTER_JUMP_RIGHT
    ENTER_JUMP_LEFT
    LEAVE_MONOTONE
    LEAVE_SWAP
    LEAVE_JUMP_RIGHT
    LEAVE_JUMP_LEFT
    FEATURE_COUNT


cdef struct InputWord:
    uint32_t word  # as the suffix arrays hold it; for an unknown word, the best guess or UNKNOWN
    uint32_t literal  # its own id, or UNKNOWN
    uint32_t copy  # its id in the target language, or one above UNKNOWN that is made up
    uint8_t kind
    uint8_t shape
    bint bound  # must be translated right after the word before
    int parts  # 1, or for a split compound their number in the first part and 0 in the others
    float guess_distance  # 0 unless `word` is a guess


cdef struct Guess:  # another form whose translations may serve
    int position
    uint32_t word
    float distance


cdef struct Term:  # a translation that must be used
    int begin
    int end
    uint32_t segment
    uint32_t pair
    vector[uint32_t] words


cdef struct Sentence:
    vector[InputWord] words
    vector[Guess] guesses
    vector[Term] terms


cdef struct OutputWord:
    uint32_t streams[STREAMS]
    uint32_t literal
    uint8_t source  # the input word that it translates
    bint copied


cdef struct Option:  # one translation of one span
    int begin
    int end
    int length
    uint32_t first_word
    bint is_term
    bint has_example
    Example example
    float similarity  # of the example to the input, if it is a neighbour
    float probability
    float score  # of its own features
    float estimate  # with its words scored out of context
    float entering[<int>ORIENTATIONS]  # log probabilities
    float leaving[<int>ORIENTATIONS]
    float features[<int>WORD_MODEL]


cdef struct Span:
    uint32_t first_option
    uint32_t option_count
