cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from indexer.phrases._slots cimport Slots
from indexer.store._view cimport Segment
from translator.methods.phrase.decoder._models cimport Models
from translator.methods.phrase.decoder._options cimport Options
from translator.methods.phrase.decoder._sentence cimport Option, OutputWord, Sentence


cdef enum:
    CASES = 4
    # A word's setting: the case of its source word, or one of these.
    NO_SOURCE = 4
    SOURCE_IS_FIRST = 5  # its source word has a capital only because it opens the sentence
    FIRST = 6  # plus the case of the source's first word: it opens the translation
    SETTINGS = 10
    KINDS = 4


cdef struct Observation:  # one stored occurrence of a target word
    uint8_t case
    uint8_t setting
    uint8_t spaced
    uint8_t source_spaced  # 2 without a source word
    uint8_t kind_before  # KINDS at the start of a sentence
    uint8_t kind_after
    uint8_t spaced_after


cdef struct Observations:
    uint32_t first
    uint32_t count


@cython.final
cdef class Surface:
    cdef Models models
    cdef uint32_t brackets[2]
    cdef float case_odds[SETTINGS][CASES]
    cdef float space_odds[KINDS][KINDS]
    cdef Slots numbers
    cdef vector[Observations] cached
    cdef vector[Observation] observations

    cdef void forget(self) noexcept nogil
    cdef void estimate_priors(self) noexcept nogil
    cdef int first_word(self, const Segment* segment, int side, uint32_t pair) noexcept nogil
    cdef Observation observe(self, const Segment* segment, uint32_t position) noexcept nogil
    cdef const Observations* observed(
        self, const uint32_t* words, int length, int at
    ) except NULL nogil
    cdef int choose_shapes(
        self, Options options, const vector[int]& path, vector[uint8_t]& shapes
    ) except -1 nogil
    cdef int choose_case(
        self, const uint32_t* around, int setting, const Observation* example, float trust
    ) except -1 nogil
    cdef int choose_space(
        self, const uint32_t* around, const uint8_t* kinds, int source_spaced, bint follows_source,
        const Observation* example, float trust,
    ) except -1 nogil
