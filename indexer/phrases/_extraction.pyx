"""The translations that one occurrence of a phrase has: target spans that agree with the links."""

from indexer.models._ngrams cimport mix
from indexer.phrases._spans cimport Projection, open_pair, project, within
from indexer.store._view cimport (
    CODE, UNLINKED, CorpusView, Side, is_literal, literal_at, token_at,
)


cdef int extract(
    const Segment* segment, int side, const LinkedPair* pair, int begin, int end, bint lenient,
    vector[Extract]& found,
) except -1 nogil:
    """Fill `found`. A lone word without a link translates as nothing.

    With `lenient`, the linked span is taken even if other words link into it.
    """
    cdef Projection core = project(pair, begin, end)
    cdef Extract tight
    cdef int first, last, left = 0, right = 0
    found.clear()
    if core.crossings and not lenient or core.end - core.begin > LONGEST_TARGET:
        return 0
    if core.begin == core.end and end - begin > 1:
        return 0
    if not read_words(segment, side, pair, begin, end, core, &tight):
        return 0
    tight.entering = tight.leaving = MONOTONE
    if core.begin < core.end:
        tight.entering = orientation(pair, begin, end, core.begin, -1)
        tight.leaving = orientation(pair, begin, end, core.end - 1, 1)
        if not core.crossings:
            left = loose_words(&segment.sides[1 - side], pair, core.begin, -1)
            right = loose_words(&segment.sides[1 - side], pair, core.end - 1, 1)
    for first in range(left + 1):
        for last in range(right + 1):
            if tight.length + first + last <= LONGEST_TARGET:
                found.push_back(widened(&segment.sides[1 - side], &tight, first, last))
    return 0


cdef bint read_words(
    const Segment* segment, int side, const LinkedPair* pair, int begin, int end, Projection core,
    Extract* tight,
) noexcept nogil:
    """False if the span would invent, lose or double a number or a placeholder."""
    cdef const Side* source = &segment.sides[side]
    cdef const Side* target = &segment.sides[1 - side]
    cdef uint32_t word, copied = 0
    cdef int index, link
    cdef TargetWord* out
    tight.length = core.end - core.begin
    tight.target_position = pair.target_begin + core.begin
    for index in range(tight.length):
        out = &tight.words[index]
        out.word = out.literal = token_at(target, tight.target_position + index)
        link = pair.target_links[core.begin + index]
        out.link = link - begin if within(link, begin, end) else UNLINKED
        if not is_literal(out.word):
            continue
        if out.link == UNLINKED:
            return False
        if token_at(source, pair.source_begin + link) == out.word:
            if copied >> out.link & 1:
                return False
            copied |= 1 << out.link
            out.literal = 0
        elif out.word == CODE:
            return False
        else:
            out.literal = literal_at(target, tight.target_position + index)
    tight.needed = tight.needed_places = 0
    for index in range(end - begin):
        word = token_at(source, pair.source_begin + begin + index)
        if is_literal(word) and not copied >> index & 1:
            if word == CODE or pair.source_links[begin + index] == UNLINKED:
                return False
            tight.needed_places |= 1 << index
            tight.needed = mix(tight.needed, literal_at(source, pair.source_begin + begin + index))
    return True


cdef int loose_words(const Side* target, const LinkedPair* pair, int edge, int step) noexcept nogil:
    cdef int count = 0
    edge += step
    while (
        count < MOST_LOOSE
        and 0 <= edge < pair.target_length
        and pair.target_links[edge] == UNLINKED
        and not is_literal(token_at(target, pair.target_begin + edge))
    ):
        count += 1
        edge += step
    return count


cdef Extract widened(const Side* target, const Extract* tight, int left, int right) noexcept nogil:
    cdef Extract wide = tight[0]
    cdef uint32_t word
    cdef int index
    wide.loose = left + right
    wide.length += wide.loose
    wide.target_position -= left
    wide.key = mix(tight.needed, tight.needed_places)
    for index in range(wide.length):
        if left <= index < left + tight.length:
            wide.words[index] = tight.words[index - left]
        else:
            word = token_at(target, wide.target_position + index)
            wide.words[index] = TargetWord(word, word, UNLINKED)
        word = wide.words[index].literal
        wide.key = mix(wide.key, word if word else <uint64_t>(wide.words[index].link + 1) << 32)
    return wide


cdef Orientation orientation(
    const LinkedPair* pair, int begin, int end, int edge, int step
) noexcept nogil:
    """How the phrase stands to the nearest linked target word before (`step` -1) or after it.

    They count as neighbours if every source word between them is translated on that word's side,
    so that whole blocks swap (Galley and Manning 2008).
    """
    cdef int place = edge + step, anchor, index, link
    while 0 <= place < pair.target_length and pair.target_links[place] == UNLINKED:
        place += step
    if 0 <= place < pair.target_length:
        anchor = min(<int>pair.target_links[place], pair.source_length)
    else:
        anchor = -1 if step < 0 else pair.source_length
    cdef bint in_order = (anchor < begin) == (step < 0)
    for index in range(anchor + 1 if anchor < begin else end, begin if anchor < begin else anchor):
        link = pair.source_links[index]
        if link != UNLINKED and (link - edge) * step < 0:
            return JUMP_RIGHT if in_order else JUMP_LEFT
    return MONOTONE if in_order else SWAP


def extract_spans(CorpusView view, size_t segment, bint side, uint32_t pair, int begin, int end):
    """The target spans of one source span, both counted within the pair's sentences."""
    cdef const Segment* stored = &view.segments.at(segment)
    cdef LinkedPair linked
    cdef vector[Extract] found
    if pair < stored.sides[side].pairs and open_pair(stored, side, pair, &linked):
        if 0 <= begin < end <= min(linked.source_length, begin + LONGEST_SOURCE):
            extract(stored, side, &linked, begin, end, False, found)
    spans = []
    for index in range(found.size()):
        start = found[index].target_position - linked.target_begin
        spans.append((start, start + found[index].length))
    return spans
