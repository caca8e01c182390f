# Brackets, quotes and operators are structure: a translation has those of its source, in order.

from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memcpy

from indexer.phrases._extraction cimport LONGEST_SOURCE, LONGEST_TARGET
from indexer.store._view cimport NUMBER, SPACED, Side, pair_at, sentence_of, shape_at, token_at
from translator.methods.phrase.decoder cimport _sentence as s
from translator.methods.phrase.decoder._models cimport WORD_KIND, Models, entry_or_zero
from translator.methods.phrase.decoder._sentence cimport (
    NOWHERE, InputWord, Option, OutputWord, has_flag,
)


cdef inline bint keep_marks(
    Models models, const InputWord* source, const Option* option, OutputWord* words
) noexcept nogil:
    """Whether an option has its span's marks. If so, they are made the input's own.

    The brackets of a label may come and go, as from "Article 3(1)" to "art. 3 ust. 1".
    """
    cdef uint8_t marks[LONGEST_TARGET]
    cdef uint8_t wanted[LONGEST_SOURCE]
    cdef uint8_t all_marks[LONGEST_TARGET]
    cdef uint8_t all_wanted[LONGEST_SOURCE]
    cdef int place, size = option.end - option.begin
    cdef bint marked = False, had_label = False
    for place in range(option.length):
        marks[place] = mark_of(models, option, place, words[place].streams[0])
        marked |= marks[place] != 0
    for place in range(size):
        wanted[place] = source[option.begin + place].mark
        marked |= wanted[place] != 0
    if not marked:
        return True
    memcpy(all_marks, marks, sizeof(marks))
    memcpy(all_wanted, wanted, sizeof(wanted))
    for place in range(size - 1):
        if has_flag(&source[option.begin + place], s.LABEL):
            had_label |= drop_brackets(
                wanted, place, not has_flag(&source[option.begin + place + 1], s.PAIRED)
            )
    for place in range(option.length - 1):
        if words[place].source != NOWHERE and has_flag(&source[words[place].source], s.LABEL):
            drop_brackets(marks, place, had_label and follows_word(models, words, place))
    return (
        adopt_marks(models, source, option, wanted, marks, words)
        or adopt_marks(models, source, option, all_wanted, all_marks, words)
    )


cdef inline bint follows_word(Models models, const OutputWord* words, int place) noexcept nogil:
    """As in "lit. a)". There the corpus shows that a label has just one bracket."""
    return place > 1 or (
        place == 1 and entry_or_zero(models.target_kinds, words[0].streams[0]) == WORD_KIND
    )


cdef inline bint drop_brackets(uint8_t* marks, int label, bint may_be_lone) noexcept nogil:
    """Take away those of "(a)", or with `may_be_lone` that of "a)"."""
    cdef bint opened = label > 0 and marks[label - 1] == s.OPENING_BRACKET
    if marks[label + 1] != s.CLOSING_BRACKET or not (opened or may_be_lone):
        return False
    marks[label + 1] = 0
    if opened:
        marks[label - 1] = 0
    return True


cdef inline bint adopt_marks(
    Models models, const InputWord* source, const Option* option, const uint8_t* wanted,
    const uint8_t* marks, OutputWord* words,
) noexcept nogil:
    cdef int partners[LONGEST_SOURCE]
    cdef int place, target = 0, size = option.end - option.begin
    cdef uint32_t copy
    for place in range(size):
        if wanted[place]:
            while target < option.length and not marks[target]:
                target += 1
            if target == option.length or marks[target] != wanted[place]:
                return False
            partners[place] = target
            target += 1
    for target in range(target, option.length):
        if marks[target]:
            return False
    for place in range(size):
        if wanted[place]:
            copy = source[option.begin + place].copy
            words[partners[place]] = models.output_word(copy, copy, option.begin + place)
            words[partners[place]].copied = has_flag(&source[option.begin + place], s.VERBATIM)
    return True


cdef inline uint8_t mark_of(
    Models models, const Option* option, int place, uint32_t word
) noexcept nogil:
    """A single quote may be an apostrophe, so the pair that it came from decides."""
    cdef uint8_t mark = entry_or_zero(models.target_marks, word)
    if mark != s.SINGLE_QUOTE:
        return 0 if mark > s.SINGLE_QUOTE else mark
    cdef const Side* side = &models.view.segments[option.example.segment].sides[1 - models.side]
    cdef uint32_t own = min(option.example.target_position + place, side.size - 1), position
    cdef uint32_t first = sentence_of(side, option.example.pair).begin
    if own == first or shape_at(side, own) & SPACED:
        return s.OPENING_QUOTE
    for position in range(first, own):
        if entry_or_zero(models.target_marks, token_at(side, position)) == s.SINGLE_QUOTE:
            if position == first or shape_at(side, position) & SPACED:
                return s.CLOSING_QUOTE
    return 0
