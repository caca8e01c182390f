cimport cython
from libc.stdint cimport int8_t, uint8_t, uint32_t
from libcpp.vector cimport vector

from indexer.models._lexicon cimport LinkTables
from indexer.models._ngrams cimport Model
from indexer.phrases._extraction cimport ORIENTATIONS
from indexer.store._view cimport CorpusView
from translator.methods.phrase.decoder._sentence cimport FEATURE_COUNT, STREAMS, OutputWord


cdef enum:
    WORD_KIND = 0
    MARK_KIND = 3
    CLASS_COUNT = 128


@cython.final
cdef class Models:
    cdef CorpusView view
    cdef LinkTables lexicon
    cdef int side
    cdef list owners
    cdef vector[uint32_t] domains  # sources that have models of their own
    cdef vector[Model] streams  # the corpus's, then each domain's
    cdef const uint8_t[::1] favoured  # by source, or empty
    cdef const uint8_t[::1] source_kinds
    cdef const uint8_t[::1] target_kinds
    cdef const uint8_t[::1] source_classes
    cdef const uint8_t[::1] target_classes
    cdef const uint8_t[::1] target_marks
    cdef const uint8_t[::1] source_negation
    cdef const uint8_t[::1] target_negation
    cdef bint knows_negators  # of the source
    cdef uint32_t judged_words  # the source's ids from here on came after its negators were learnt
    cdef uint32_t plain_negator  # the target's usual one, or 0
    cdef vector[uint32_t] articles  # of the target language
    cdef uint32_t numero
    cdef object snapshot
    cdef const int8_t[:, :, ::1] precedence
    cdef float source_size
    cdef float length_ratio
    cdef float orientations[<int>ORIENTATIONS]
    cdef float log_orientations[<int>ORIENTATIONS]
    cdef float weights[<int>FEATURE_COUNT]

    cdef OutputWord output_word(
        self, uint32_t word, uint32_t literal, uint8_t source
    ) noexcept nogil
    cdef float fluency(self, const OutputWord* words, int length) noexcept nogil
    cdef float swap_odds(self, uint32_t early, uint32_t late, int distance) noexcept nogil


cdef inline uint8_t entry_or_zero(const uint8_t[::1] table, uint32_t word) noexcept nogil:
    return table[word] if word < table.shape[0] else 0
