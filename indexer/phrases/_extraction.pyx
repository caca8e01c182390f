"""The translations that one occurrence of a phrase has: target spans that agree with the links."""

from indexer.models._ngrams cimport mix
from indexer.phrases._spans cimport (
    any_within, first_within, last_within, open_pair, project, within,
)
from indexer.store._view cimport (
    CODE, UNLINKED, CorpusView, Side, is_literal, literal_at, token_at,
)


cdef extern from *:
    # A span's words are the digits of a number in this base, so either end can grow in one step.
    const uint64_t BASE "0x9E3779B97F4A7C15ULL"


cdef struct Digits:
    uint64_t value
    uint64_t scale  # of one more digit at the front


cdef int extract(const Site* site, bint lenient, Extract* found) noexcept nogil:
    """Fill `found`, and return how many there are. A lone word without a link becomes nothing.

    With `lenient`, the linked span is taken even if other words link into it.
    """
    cdef Projection core = site.core
    cdef const Side* target = &site.segment.sides[1 - site.side]
    cdef Extract tight
    cdef Digits digits
    cdef uint64_t value
    cdef uint32_t position = site.pair.target_begin + core.begin
    cdef int before, after, left = 0, right = 0, first, last, count = 0
    if core.is_crossed and not lenient or core.end - core.begin > LONGEST_TARGET:
        return 0
    if core.begin == core.end and site.end - site.begin > 1:
        return 0
    tight.length, tight.target_position = core.end - core.begin, position
    if not read_core(site, &tight, &digits):
        return 0
    tight.entering = tight.leaving = MONOTONE
    if tight.length:
        before = last_within(site.pair.target_links, 0, core.begin, 0, UNLINKED)
        after = first_within(site.pair.target_links, core.end, site.pair.target_length, 0, UNLINKED)
        tight.entering = orientation(site, before, -1)
        tight.leaving = orientation(site, after, 1)
        if not core.is_crossed:
            left = loose_words(target, position, -1, core.begin - 1 - before)
            right = loose_words(target, position + tight.length - 1, 1, after - core.end)
    for first in range(left + 1):
        if first:
            digits.value += digits.scale * token_at(target, position - first)
            digits.scale *= BASE
        value = digits.value
        for last in range(min(right, LONGEST_TARGET - tight.length - first) + 1):
            if last:
                value = value * BASE + token_at(target, position + tight.length + last - 1)
            found[count] = tight
            found[count].key = mix(tight.needed + tight.needed_places, value)
            found[count].loose = first + last
            found[count].length += first + last
            found[count].target_position -= first
            count += 1
    return count


cdef void read_words(
    const Site* site, uint32_t position, int length, TargetWord* words
) noexcept nogil:
    cdef int index
    for index in range(length):
        words[index] = word_at(site, position + index)


cdef inline TargetWord word_at(const Site* site, uint32_t position) noexcept nogil:
    cdef const Side* target = &site.segment.sides[1 - site.side]
    cdef TargetWord word
    cdef int link = target.links[position]
    word.word = word.literal = token_at(target, position)
    word.link = link - site.begin if within(link, site.begin, site.end) else UNLINKED
    if is_literal(word.word) and word.link != UNLINKED:
        if token_at(&site.segment.sides[site.side], site.pair.source_begin + link) == word.word:
            word.literal = 0
        else:
            word.literal = literal_at(target, position)
    return word


cdef inline bint read_core(const Site* site, Extract* tight, Digits* digits) noexcept nogil:
    """False if the span would invent, lose or double a number or a placeholder."""
    cdef const Side* source = &site.segment.sides[site.side]
    cdef uint32_t token, copied = 0, position = site.pair.source_begin + site.begin
    cdef uint64_t digit
    cdef TargetWord word
    cdef int index
    digits.value, digits.scale = 0, 1
    for index in range(tight.length):
        digit = token_at(&site.segment.sides[1 - site.side], tight.target_position + index)
        if is_literal(digit):
            word = word_at(site, tight.target_position + index)
            if word.link == UNLINKED or (word.literal and word.word == CODE):
                return False
            digit = word.literal
            if not word.literal:
                if copied >> word.link & 1:
                    return False
                copied |= 1 << word.link
                digit = <uint64_t>(word.link + 1) << 32
        digits.value = digits.value * BASE + digit
        digits.scale *= BASE
    tight.needed = tight.needed_places = 0
    for index in range(site.end - site.begin):
        token = token_at(source, position + index)
        if is_literal(token) and not copied >> index & 1:
            if token == CODE or source.links[position + index] == UNLINKED:
                return False
            tight.needed_places |= 1 << index
            tight.needed = mix(tight.needed, literal_at(source, position + index))
    return True


cdef inline int loose_words(
    const Side* target, uint32_t edge, int step, int unlinked
) noexcept nogil:
    """How many of the unlinked words beside an edge may be taken in."""
    cdef int count = 0
    while count < min(unlinked, <int>MOST_LOOSE):
        if is_literal(token_at(target, edge + step * (count + 1))):
            break
        count += 1
    return count


cdef inline Orientation orientation(const Site* site, int place, int step) noexcept nogil:
    """How the phrase stands to the nearest linked target word before (`step` -1) or after it.

    They count as neighbours if every source word between them is translated on that word's side,
    so that whole blocks swap (Galley and Manning 2008).
    """
    cdef const LinkedPair* pair = &site.pair
    cdef int anchor = -1 if step < 0 else pair.source_length
    if 0 <= place < pair.target_length:
        anchor = min(<int>pair.target_links[place], pair.source_length)
    cdef bint is_earlier = anchor < site.begin
    cdef bint jumps = any_within(
        pair.source_links,
        anchor + 1 if is_earlier else site.end,
        site.begin if is_earlier else anchor,
        site.core.begin + 1 if step < 0 else 0,
        UNLINKED if step < 0 else site.core.end - 1,
    )
    if is_earlier == (step < 0):
        return JUMP_RIGHT if jumps else MONOTONE
    return JUMP_LEFT if jumps else SWAP


def extract_spans(CorpusView view, size_t segment, bint side, uint32_t pair, int begin, int end):
    """The target spans of one source span, both counted within the pair's sentences."""
    cdef Extract found[MOST_EXTRACTS]
    cdef Site site
    cdef int count = 0
    site.segment, site.side, site.begin, site.end = &view.segments.at(segment), side, begin, end
    if pair < site.segment.sides[side].pairs and open_pair(site.segment, side, pair, &site.pair):
        if 0 <= begin < end <= min(site.pair.source_length, begin + LONGEST_SOURCE):
            site.core = project(&site.pair, begin, end)
            count = extract(&site, False, found)
    spans = []
    for index in range(count):
        start = found[index].target_position - site.pair.target_begin
        spans.append((start, start + found[index].length))
    return spans
