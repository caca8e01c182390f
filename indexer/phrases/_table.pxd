from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from indexer.models._lexicon cimport LinkTables
from indexer.phrases._extraction cimport LONGEST_SOURCE, ORIENTATIONS, Extract, TargetWord
from indexer.phrases._slots cimport Slots
from indexer.phrases._spans cimport LinkedPair
from indexer.store._view cimport CorpusView, Range, Segment, Side


cdef enum:
    FAVOURED = 0x7FFFFFFF  # as a sample's domain: any of the favoured sources


cdef struct Example:
    uint32_t segment
    uint32_t pair  # within the segment
    uint32_t target_position


cdef struct Translation:
    uint64_t key
    uint64_t needed
    uint32_t first_word  # in `PhraseTable.words`
    uint16_t needed_places
    uint16_t unexplained  # a bit for each source word that no word of the translation explains
    uint16_t lost  # those that are content words
    uint16_t added  # a bit for each content word of the translation that no source word explains
    uint64_t number_shapes  # by place and shape: the numbers that it was seen with
    uint8_t length
    Example example
    float count  # in the sample
    float favoured  # of those, from the favoured sources
    float loose  # unlinked words at its ends, on average
    float target_count  # in the corpus
    float lexical_forward
    float lexical_backward
    float unexplained_source  # words with no likely partner in the other phrase
    float unexplained_target
    float fluency  # kept here for the decoder; 0 until it has worked it out
    float entering[<int>ORIENTATIONS]  # counts
    float leaving[<int>ORIENTATIONS]


cdef struct Sample:  # a translation, and the source words around the occurrence that gave it
    uint32_t translation  # counted from the phrase's first
    uint32_t before
    uint32_t after
    float sentence_length
    uint32_t domain  # the file that its pair came from


cdef struct SourcePhrase:
    uint32_t words[LONGEST_SOURCE]
    int length
    uint64_t key
    uint64_t occurrences
    uint32_t first_range  # in `PhraseTable.ranges`, one for each segment
    bint extracted
    bint lenient
    float sampled  # occurrences looked at
    float translated  # of those, the ones that had a translation
    float extracts
    float entering[<int>ORIENTATIONS]
    float leaving[<int>ORIENTATIONS]
    uint32_t first_translation
    uint32_t translation_count
    uint32_t first_sample
    uint32_t sample_count


cdef struct Occurrence:
    uint32_t segment
    uint32_t position
    uint32_t pair


cdef class PhraseTable:
    cdef CorpusView view
    cdef LinkTables lexicon
    cdef int side
    cdef const uint8_t[::1] source_negation
    cdef const uint8_t[::1] target_negation
    cdef const uint8_t[::1] source_text  # of the vocabulary
    cdef const uint32_t[::1] source_offsets
    cdef const uint8_t[::1] favoured  # by source, or empty
    cdef vector[uint32_t] favoured_segments
    cdef uint32_t sample_size
    cdef uint32_t most_translations
    cdef Slots phrase_numbers
    cdef vector[SourcePhrase] phrases
    cdef vector[Range] ranges
    cdef vector[Translation] translations
    cdef vector[TargetWord] words
    cdef vector[Sample] samples
    cdef Slots target_numbers
    cdef vector[Range] target_ranges
    cdef uint32_t largest  # segment
    cdef float other_tokens  # on the target side of the others

    cdef Slots tally_numbers
    cdef vector[Translation] tallies
    cdef vector[Extract] tally_extracts
    cdef vector[Extract] extracts
    cdef vector[Occurrence] occurrences
    cdef vector[pair[float, int]] ranking

    cdef void forget(self) noexcept nogil
    cdef size_t byte_size(self) noexcept nogil
    cdef int extend(self, int shorter, uint32_t word) except -2 nogil
    cdef int sample(self, int phrase, uint32_t size, vector[Occurrence]& found) except -1 nogil
    cdef int add_favoured(
        self, int phrase, uint32_t size, vector[Occurrence]& found
    ) except -1 nogil
    cdef bint is_favoured(self, const Segment* segment, uint32_t pair) noexcept nogil
    cdef int translate(self, int phrase) except -1 nogil
    cdef int tally(self, SourcePhrase* phrase) except -1 nogil
    cdef bint is_cut_from_negator(
        self, const Segment* segment, const LinkedPair* pair, int begin, int end,
        const Extract* found,
    ) noexcept nogil
    cdef uint64_t shapes_of(
        self, const SourcePhrase* phrase, const Side* source, uint32_t position
    ) noexcept nogil
    cdef int keep_commonest(self, SourcePhrase* phrase) except -1 nogil
    cdef int describe(
        self, const SourcePhrase* phrase, const TargetWord* words, Translation* translation
    ) except -1 nogil
    cdef float count_target(self, const uint32_t* words, int length, Example seen) except -1 nogil


cdef inline Translation untallied(
    const Extract* found, uint32_t segment, uint32_t pair
) noexcept nogil:
    cdef Translation translation
    cdef int index
    translation.key = found.key
    translation.needed = found.needed
    translation.needed_places = found.needed_places
    translation.length = found.length
    translation.example = Example(segment, pair, found.target_position)
    translation.favoured = 0
    translation.count = translation.loose = translation.fluency = translation.number_shapes = 0
    for index in range(<int>ORIENTATIONS):
        translation.entering[index] = translation.leaving[index] = 0
    return translation


cdef inline void count_in(Translation* translation, const Extract* found) noexcept nogil:
    translation.count += 1
    translation.loose += (found.loose - translation.loose) / translation.count
    translation.entering[found.entering] += 1
    translation.leaving[found.leaving] += 1
