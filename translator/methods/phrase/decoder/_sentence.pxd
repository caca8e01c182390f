# What the stages of the decoder hand to each other.

from libc.stdint cimport uint8_t, uint16_t, uint32_t
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from indexer.phrases._entries cimport Example
from indexer.phrases._extraction cimport ORIENTATIONS


cdef enum:
    STREAMS = 2  # language models: of the words, and of their classes
    LONGEST_SENTENCE = 250
    LONGEST_FRAGMENT = 8
    LONGEST_LEAD = 3
    MOST_NEGATIONS = 32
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
    OTHER_NUMBER
    UNFAITHFUL  # a cost that tuning may not trade for BLEU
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
    REVERSED  # likewise
    ENTER_MONOTONE
    ENTER_SWAP
    ENTER_JUMP_RIGHT
    ENTER_JUMP_LEFT
    LEAVE_MONOTONE
    LEAVE_SWAP
    LEAVE_JUMP_RIGHT
    LEAVE_JUMP_LEFT
    FEATURE_COUNT

cpdef enum Flag:  # of an input word
    BOUND = 1  # must be translated right after the word before
    GLUED = 2  # and by the same phrase, if there is one
    ESSENTIAL = 4  # may not be dropped, however often translators do
    VERBATIM = 8  # is written as it stands
    LABEL = 16  # a number or a letter, which may gain or lose its brackets
    PAIRED = 32  # a bracket or a quote that has its partner in the sentence
    NEGATIVE_WORD = 64  # is no negator, but may be translated with one
    SPARE = 128  # the dot of an abbreviation, which by itself is translated as nothing
    LONE = 256  # the only word of its sentence or its quotes, which may not be left empty

cpdef enum Mark:
    NO_MARK
    OPENING_BRACKET
    CLOSING_BRACKET
    OPENING_QUOTE
    CLOSING_QUOTE
    OPERATOR
    # Only of target words.
    SINGLE_QUOTE
    SYMBOL
    CLITIC  # a negator such as the "'t" of "can't"


cdef struct InputWord:
    uint32_t word  # as the suffix arrays hold it; for an unknown word, the best guess or UNKNOWN
    uint32_t literal  # its own id, or UNKNOWN
    uint32_t copy  # its id in the target language, or one above UNKNOWN that is made up
    uint8_t kind
    uint8_t shape
    uint16_t flags
    uint8_t mark
    uint8_t number_shape
    uint32_t negation  # the bit of the negation that it is a word of
    int parts  # 1, or for a split compound their number in the first part and 0 in the others
    float guess_distance  # 0 unless `word` is a guess


cdef struct Guess:  # another form whose translations may serve
    int position
    uint32_t word
    float distance


cdef struct Wording:  # an inflection of a term's translation
    vector[uint32_t] words
    vector[uint32_t] stand_ins  # for the language models
    float likelihood  # 0 if only a stored phrase may bring it


cdef struct Lead:  # particles that may stand before a term, as in "of the"
    uint32_t words[LONGEST_LEAD]
    int length
    float probability


cdef struct Term:  # a translation that must be used
    int begin
    int end
    uint32_t segment
    uint32_t pair
    bint keeps_lower_case
    bint is_usual
    vector[Wording] wordings


cdef struct Habit:  # how the favoured sources translate a word
    int position
    vector[uint32_t] words  # in order
    float firmness


cdef struct Negation:
    int first  # word
    int last
    int scope_begin  # of the words whose translations may say it
    int scope_end
    float cost  # of leaving it unsaid


cdef struct Zone:  # two paired marks: nothing moves in or out between them
    int opening
    int closing


cdef struct Sentence:
    vector[InputWord] words
    vector[Guess] guesses
    vector[Term] terms
    vector[pair[uint32_t, uint32_t]] term_pairs  # by segment and pair: they are no evidence
    vector[Negation] negations
    uint32_t formulas  # a bit for each negation that is seldom translated by a plain negator
    vector[Zone] zones
    bint is_fragment
    vector[Habit] habits
    vector[vector[uint32_t]] barred  # the forms of deprecated terms


cdef struct OutputWord:
    uint32_t streams[STREAMS]
    uint32_t literal
    uint8_t source  # the input word that it translates
    uint8_t term_place
    bint copied
    const Term* term  # that it is a word of, if any


cdef struct Option:  # one translation of one span
    int begin
    int end
    int length
    uint32_t first_word
    bint is_term  # a wording of one, and no phrase of the corpus
    bint has_example
    Example example
    float similarity  # of the example to the input, if it is a neighbour
    float probability
    uint32_t touches  # the negations that it covers a word of
    uint32_t says  # those that it has a negator for
    uint32_t says_alone  # and those that a second negator would cancel
    uint16_t lost  # a bit for each of its source words that it does not translate
    uint16_t added  # and for each of its own that translates nothing
    float score  # of its own features
    float estimate  # with its words scored out of context
    float entering[<int>ORIENTATIONS]  # log probabilities
    float leaving[<int>ORIENTATIONS]
    float features[<int>WORD_MODEL]


cdef struct Span:
    uint32_t first_option
    uint32_t option_count


cdef inline bint has_flag(const InputWord* word, Flag flag) noexcept nogil:
    return word.flags & <int>flag != 0


cdef inline int bit_count(uint32_t bits) noexcept nogil:
    cdef int count = 0
    while bits:
        bits &= bits - 1
        count += 1
    return count
