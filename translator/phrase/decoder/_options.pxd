from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from indexer.phrases._extraction cimport Extract, TargetWord
from indexer.phrases._slots cimport Slots
from indexer.phrases._table cimport Example, PhraseTable, SourcePhrase, Translation
from translator.phrase.decoder._models cimport Models
from translator.phrase.decoder._neighbours cimport Neighbours
from translator.phrase.decoder._sentence cimport Option, OutputWord, Sentence, Span, Term


cdef struct Evidence:  # for one translation, from this sentence
    float before  # samples that share the word before
    float after
    float classes  # samples that share the classes of the words around
    float topic
    float neighbours
    float similarity  # of the nearest neighbour that has it
    Example example


cdef struct Agreement:  # an input span that a neighbour has too
    int neighbour
    int position
    int length


cdef class Options:
    cdef Models models
    cdef PhraseTable table
    cdef Neighbours neighbours
    cdef int per_span
    cdef const Sentence* sentence
    cdef vector[int] phrases
    cdef vector[Span] spans  # by begin * (size + 1) + end
    cdef vector[int] furthest  # by begin: the last end that has options
    cdef vector[Option] options
    cdef vector[OutputWord] words

    cdef vector[Option] drafts
    cdef vector[OutputWord] draft_words
    cdef vector[Translation] translations
    cdef vector[Extract] fresh
    cdef vector[Evidence] evidence
    cdef Evidence totals
    cdef vector[Agreement] agreements
    cdef vector[Extract] extracts
    cdef vector[pair[float, int]] ranking
    cdef Slots triggers

    cdef int collect(self, const Sentence* sentence) except -1 nogil
    cdef int find_phrases(self) except -1 nogil
    cdef int find_agreements(self, int begin) except -1 nogil
    cdef int draft_phrase(self, int number, int begin, int end, float distance) except -1 nogil
    cdef void weigh_samples(self, const SourcePhrase* phrase, int begin, int end) noexcept nogil
    cdef int weigh_neighbours(self, const SourcePhrase* phrase) except -1 nogil
    cdef int draft_translation(
        self, const SourcePhrase* phrase, size_t index, const TargetWord* words, int begin, int end
    ) except -1 nogil
    cdef int draft_single_word(self, int position) except -1 nogil
    cdef int draft_term(self, const Term* term) except -1 nogil
    cdef Option* blank_draft(self, int begin, int end, int length) except NULL nogil
    cdef float trigger(self, uint32_t word) except? -1 nogil
    cdef int keep_best(self, int begin, int end) except -1 nogil
