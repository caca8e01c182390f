# What the phrase table keeps of a source phrase and its translations.

from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memset

from indexer.phrases._extraction cimport LONGEST_SOURCE, ORIENTATIONS, Extract


cdef struct Example:
    uint32_t segment
    uint32_t pair  # within the segment
    uint32_t target_position


cdef struct Translation:
    uint64_t key
    uint64_t needed
    uint64_t number_shapes  # by place and shape: the numbers that it was seen with
    uint32_t first_word  # in `PhraseTable.words`
    uint16_t needed_places
    uint16_t unexplained  # a bit for each source word that no word of the translation explains
    uint16_t lost  # those that are content words
    uint16_t added  # a bit for each content word of the translation that no source word explains
    Example example
    uint8_t length
    float count  # in the sample
    float favoured  # of those, from the favoured sources
    float loose  # unlinked words at its ends, over all its samples
    float target_count  # in the corpus
    float lexical_forward
    float lexical_backward
    float unexplained_source  # words with no likely partner in the other phrase
    float unexplained_target
    float fluency  # kept here for the decoder; 0 until it has worked it out
    uint16_t entering[<int>ORIENTATIONS]  # counts
    uint16_t leaving[<int>ORIENTATIONS]


cdef struct Sample:  # a translation, and the source words around the occurrence that gave it
    uint32_t before
    uint32_t after
    uint32_t domain  # the file that its pair came from
    uint16_t translation  # counted from the phrase's first
    uint8_t sentence_length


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


cdef inline Translation untallied(
    const Extract* found, uint32_t segment, uint32_t pair
) noexcept nogil:
    cdef Translation translation
    memset(&translation, 0, sizeof(translation))
    translation.key = found.key
    translation.needed = found.needed
    translation.needed_places = found.needed_places
    translation.length = found.length
    translation.example = Example(segment, pair, found.target_position)
    return translation


cdef inline void count_in(Translation* translation, const Extract* found) noexcept nogil:
    translation.count += 1
    translation.loose += found.loose
    translation.entering[found.entering] += 1
    translation.leaving[found.leaving] += 1
