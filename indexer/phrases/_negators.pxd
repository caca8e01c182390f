# Whether a phrase's translation has taken in a negator that stands outside the phrase.

from libc.stdint cimport uint8_t, uint32_t

from indexer.models._lexicon cimport CONCORD, NEGATIVE, NEGATOR
from indexer.store._view cimport UNLINKED, Side, token_at


cdef enum:
    REACH = 3  # words between a phrase and a negator that may belong to it


cdef struct Cut:  # a span of a stored sentence
    const Side* side
    uint32_t first  # the sentence's position
    int length
    int begin
    int end


cdef inline bint absorbs(
    const Cut* own, const uint8_t[::1] own_words, const Cut* other, const uint8_t[::1] other_words
) noexcept nogil:
    """A negator is near, the other sentence has none, and no other word there accounts for it."""
    cdef int place, link
    for place in range(max(own.begin - REACH, 0), min(own.end + REACH, own.length)):
        if own.begin <= place < own.end:
            continue
        if strongest(own, own_words, place, place + 1) >= NEGATOR:
            if strongest(other, other_words, 0, other.length) >= NEGATOR:
                return False
            link = own.side.links[own.first + place]
            if link == UNLINKED or other.begin - 1 <= link <= other.end:
                return True
            if strongest(other, other_words, other.begin, other.end) >= NEGATIVE:
                return True
    return False


cdef inline int strongest(
    const Cut* cut, const uint8_t[::1] words, int begin, int end
) noexcept nogil:
    cdef int place, strength = 0
    cdef uint32_t word
    for place in range(begin, end):
        word = token_at(cut.side, cut.first + place)
        if word < words.shape[0]:
            strength = max(strength, words[word] % CONCORD)
    return strength
