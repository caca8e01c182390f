cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from indexer.phrases._describing cimport Describer
from indexer.phrases._entries cimport Sample, SourcePhrase, Translation
from indexer.phrases._extraction cimport Extract, Site, TargetWord
from indexer.phrases._frequencies cimport Frequencies
from indexer.phrases._slots cimport Slots
from indexer.store._view cimport CorpusView, Range, Segment


cdef enum:
    FAVOURED = 0x7FFFFFFF  # as a sample's domain: any of the favoured sources


cdef struct Occurrence:
    uint32_t segment
    uint32_t position
    uint32_t pair


@cython.final
cdef class PhraseTable:
    cdef CorpusView view
    cdef Describer describer
    cdef Frequencies frequencies
    cdef int side
    cdef const uint8_t[::1] source_negation
    cdef const uint8_t[::1] target_negation
    cdef const uint8_t[::1] source_text  # of the vocabulary
    cdef const uint32_t[::1] source_offsets
    cdef const uint8_t[::1] favoured  # by source, or empty
    cdef vector[uint32_t] favoured_segments
    cdef bint sources_matter
    cdef uint32_t sample_size
    cdef uint32_t most_translations
    cdef Slots phrase_numbers
    cdef vector[SourcePhrase] phrases
    cdef vector[Range] ranges
    cdef vector[Translation] translations
    cdef vector[TargetWord] words
    cdef vector[Sample] samples

    # For the phrase in hand.
    cdef vector[Occurrence] occurrences
    cdef vector[Site] sites
    cdef Slots tally_numbers
    cdef vector[Translation] tallies
    cdef vector[pair[float, int]] ranking
    cdef vector[uint16_t] ranks  # by tally

    cdef void forget(self) noexcept nogil
    cdef size_t byte_size(self) noexcept nogil
    cdef int extend(self, int shorter, uint32_t word) except -2 nogil
    cdef int sample(self, int phrase, uint32_t size, vector[Occurrence]& found) except -1 nogil
    cdef int add_favoured(
        self, int phrase, uint32_t size, vector[Occurrence]& found
    ) except -1 nogil
    cdef int translate(self, const int* numbers, size_t count) except -1 nogil
    cdef int locate(self, const SourcePhrase* phrase) except -1 nogil
    cdef int tally(self, SourcePhrase* phrase) except -1 nogil
    cdef int extract_whole(self, const Site* site, bint lenient, Extract* found) noexcept nogil
    cdef uint64_t shapes_of(self, const SourcePhrase* phrase, const Site* site) noexcept nogil
    cdef int keep_commonest(self, SourcePhrase* phrase) except -1 nogil


cdef inline bint is_favoured(
    PhraseTable table, const Segment* segment, uint32_t pair
) noexcept nogil:
    if not table.favoured.shape[0]:
        return False
    cdef uint32_t source = segment.sources[pair]
    return source < table.favoured.shape[0] and table.favoured[source]
