cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from indexer.models._ngrams cimport Model
from indexer.phrases._slots cimport Slots
from indexer.phrases._spans cimport LinkedPair
from indexer.phrases._table cimport Occurrence, PhraseTable
from translator.methods.phrase.decoder._models cimport Models
from translator.methods.phrase.decoder._sentence cimport OutputWord, Sentence


cdef enum:
    PIECE_ORDER = 4


cdef struct Neighbour:
    uint32_t segment
    uint32_t pair
    LinkedPair linked
    float similarity
    float weight
    uint32_t first_word  # in `Neighbours.words`


cdef struct Piece:
    float near  # the squared similarity of the nearest pair that holds it
    float votes  # the weighted share of the neighbours that hold it
    int last_voter


cdef struct Candidate:
    uint32_t segment
    uint32_t pair
    float score
    int reach  # the input position up to which its shared words are counted


@cython.final
cdef class Neighbours:
    cdef Models models
    cdef PhraseTable table
    cdef vector[Neighbour] nearest
    cdef vector[uint32_t] words
    cdef long long domain  # the source that the sentence is like, or -1
    cdef const Model* streams  # the language models that suit the sentence
    cdef bint is_excerpt  # a fragment that the corpus has only inside sentences
    cdef float length_ratio  # of the translation to the source, to be expected
    cdef vector[float] rarity  # summed over the input words before each position
    cdef Slots candidate_numbers
    cdef vector[Candidate] candidates
    cdef Slots piece_numbers
    cdef vector[Piece] pieces
    cdef Slots input_words
    cdef vector[Occurrence] occurrences
    cdef vector[pair[float, int]] ranking
    cdef vector[Neighbour] compared

    cdef int find(self, const Sentence* sentence, const int* phrases) except -1 nogil
    cdef float fragment_share(self) noexcept nogil
    cdef void describe_setting(self) noexcept nogil
    cdef int gather_candidates(self, const Sentence* sentence, const int* phrases) except -1 nogil
    cdef int compare_candidates(self, const Sentence* sentence) except -1 nogil
    cdef int collect_pieces(self, const Sentence* sentence) except -1 nogil
    cdef float estimate_pieces(self, const OutputWord* words, int length) noexcept nogil
