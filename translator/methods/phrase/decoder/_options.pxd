cimport cython
from libc.stdint cimport uint64_t
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from indexer.phrases._slots cimport Slots
from indexer.phrases._table cimport PhraseTable
from translator.methods.phrase.decoder._evidence cimport Evidence
from translator.methods.phrase.decoder._models cimport Models
from translator.methods.phrase.decoder._neighbours cimport Neighbours
from translator.methods.phrase.decoder._sentence cimport (
    Lead, Option, OutputWord, Sentence, Span, Term, Wording,
)


@cython.final
cdef class Options:
    cdef Models models
    cdef PhraseTable table
    cdef Neighbours neighbours
    cdef Evidence evidence
    cdef int per_span
    cdef const Sentence* sentence
    cdef Slots verdicts  # by target word: whether the sentence leaves it unexplained
    cdef vector[int] phrases
    cdef vector[Span] spans  # by begin * (size + 1) + end
    cdef vector[int] furthest  # by begin: the last end that has options
    cdef vector[Option] options
    cdef vector[OutputWord] words

    cdef vector[Option] candidates  # for the span in hand
    cdef vector[OutputWord] candidate_words
    cdef vector[pair[float, int]] ranking
    cdef vector[uint64_t] polarities
    cdef vector[Lead] leads

    cdef int collect(self, const Sentence* sentence) except -1 nogil
    cdef int collect_from(self, int begin) except -1 nogil
    cdef int find_phrases(self) except -1 nogil
    cdef int offer_phrase(self, int phrase, int begin, int end, float distance) except -1 nogil
    cdef int offer_translation(
        self, size_t number, int begin, int end, float distance
    ) except -1 nogil
    cdef int offer_guesses(self, int position) except -1 nogil
    cdef int offer_copy(self, int position) except -1 nogil
    cdef int offer_negator(self, int position) except -1 nogil
    cdef int offer_term(self, const Term* term) except -1 nogil
    cdef int offer_wording(
        self, const Term* term, const Wording* wording, const Lead* lead
    ) except -1 nogil
    cdef int note_lead(self, Lead lead) except -1 nogil
    cdef Option* blank_option(self, int begin, int end, int length) except NULL nogil
    cdef int keep_best(self, int begin, int end, int most) except -1 nogil
