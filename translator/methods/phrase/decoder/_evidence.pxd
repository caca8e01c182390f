cimport cython
from libcpp.vector cimport vector

from indexer.phrases._entries cimport Example, SourcePhrase, Translation
from indexer.phrases._extraction cimport Extract, Site, TargetWord
from indexer.phrases._table cimport PhraseTable
from translator.methods.phrase.decoder._models cimport Models
from translator.methods.phrase.decoder._neighbours cimport Neighbour, Neighbours
from translator.methods.phrase.decoder._sentence cimport Sentence


cdef struct Support:  # for one translation, or for all of a phrase's together
    float before  # samples that share the word before
    float after
    float classes  # samples that share the classes of the words around
    float length  # samples from sentences of about this one's length
    float domain  # samples from the domain that this sentence is like
    float neighbours  # their summed weights
    float similarity  # of the nearest neighbour that has it
    Example example  # in that neighbour


cdef struct Agreement:  # a run of the input that a neighbour has too
    int neighbour
    int position
    int length


@cython.final
cdef class Evidence:
    cdef Models models
    cdef PhraseTable table
    cdef Neighbours neighbours
    cdef const Sentence* sentence
    cdef const SourcePhrase* phrase
    cdef vector[Agreement] agreements
    cdef vector[Translation] unsampled  # what only the neighbours have
    cdef vector[TargetWord] unsampled_words
    cdef vector[Support] support  # for the sampled translations, then the unsampled
    cdef Support total

    cdef int start_at(self, const Sentence* sentence, int begin) except -1 nogil
    cdef int gather(self, int phrase, int begin, int end) except -1 nogil
    cdef void weigh_samples(self, int begin, int end) noexcept nogil
    cdef int weigh_neighbours(self) except -1 nogil
    cdef int add_unsampled(
        self, const Neighbour* neighbour, const Site* site, const Extract* found
    ) except -1 nogil
    cdef Translation* translation(self, size_t number) noexcept nogil
    cdef const TargetWord* words_of(self, size_t number) noexcept nogil
