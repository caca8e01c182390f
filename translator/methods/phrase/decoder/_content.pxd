# The content words that an option loses, and those that it brings along unexplained.

from libc.stdint cimport uint16_t, uint32_t
from libcpp.vector cimport vector

from indexer.phrases._shapes cimport NUMBER_SHAPES
from indexer.phrases._table cimport Translation
from indexer.store._view cimport NUMBER
from translator.methods.phrase.decoder cimport _sentence as s
from translator.methods.phrase.decoder._models cimport MARK_KIND, WORD_KIND, Models, entry_or_zero
from translator.methods.phrase.decoder._sentence cimport (
    NOWHERE, InputWord, Option, OutputWord, Sentence, bit_count, has_flag,
)


cdef inline void weigh_content(
    Models models, const Sentence* sentence, const Translation* translation, Option* option,
    const OutputWord* words,
) noexcept nogil:
    cdef const InputWord* source = &sentence.words[option.begin]
    cdef float doubt = 1 - option.probability, cost = 0
    cdef int place, lost, added
    for place in range(option.end - option.begin):
        if not translation.unexplained >> place & 1 or holds(option, words, source[place].copy):
            continue
        if has_flag(&source[place], s.ESSENTIAL):
            option.lost |= 1 << place
            cost += models.P[3]
        elif source[place].kind == WORD_KIND and not source[place].negation:
            option.lost |= translation.lost & 1 << place
    for place in range(option.length):
        if translation.added >> place & 1 and not words[place].copied:
            if entry_or_zero(models.target_kinds, words[place].streams[0]) == WORD_KIND:
                if not is_explained_by(models, sentence, words[place].streams[0]):
                    option.added |= 1 << place
        if is_stray_symbol(models, sentence, option, words[place].streams[0]):
            cost += models.P[3]
    if not cost and translation.count >= 3 and option.probability >= models.P[6]:  # an idiom
        option.lost = option.added = 0
    lost, added = bit_count(option.lost), bit_count(option.added)
    if lost and added and not cost:  # they mostly translate each other, with the link missed
        lost, added = max(lost - added, 0), max(added - lost, 0)
        option.lost *= lost > 0
        option.added *= added > 0
    option.features[<int>s.LOST] = lost
    option.features[<int>s.ADDED] = added
    cost += doubt * (models.P[1] * lost + models.P[2] * added)
    for place in range(option.end - option.begin):
        if source[place].kind == NUMBER:
            if not translation.number_shapes >> (NUMBER_SHAPES * place + source[place].number_shape) & 1:
                option.features[<int>s.OTHER_NUMBER] += 1
                cost += models.P[4] * has_padding(models, option, words, option.begin + place)
    if parts_amount(sentence, option, words):
        cost += models.P[3]
    option.features[<int>s.UNFAITHFUL] += cost


cdef inline bint parts_amount(
    const Sentence* sentence, const Option* option, const OutputWord* words
) noexcept nogil:
    """Whether an option that covers a part of an amount puts a word in the middle of it."""
    if not option.length:
        return False
    if has_flag(&sentence.words[option.begin], s.GLUED) and words[0].source != option.begin:
        return True
    return (
        <size_t>option.end < sentence.words.size()
        and has_flag(&sentence.words[option.end], s.GLUED)
        and words[option.length - 1].source != option.end - 1
    )


cdef inline bint holds(const Option* option, const OutputWord* words, uint32_t word) noexcept nogil:
    cdef int place
    for place in range(option.length):
        if words[place].literal == word:
            return True
    return False


cdef inline void forgive_lost(
    Models models, const Sentence* sentence, Option* option, const vector[OutputWord]& draft
) noexcept nogil:
    """A word that its own phrase left out may have been translated by another."""
    cdef size_t index
    cdef int place
    for place in range(option.end - option.begin):
        for index in range(draft.size() if option.lost >> place & 1 else 0):
            if models.lexicon.explains(
                models.side, sentence.words[option.begin + place].word, draft[index].streams[0]
            ):
                option.lost &= ~(1 << place)


cdef inline bint is_explained_by(
    Models models, const Sentence* sentence, uint32_t target
) noexcept nogil:
    cdef size_t place
    for place in range(sentence.words.size()):
        if sentence.words[place].copy == target or models.lexicon.explains(
            models.side, sentence.words[place].word, target
        ):
            return True
    return False


cdef inline bint is_stray_symbol(
    Models models, const Sentence* sentence, const Option* option, uint32_t target
) noexcept nogil:
    """A sign such as ° or § needs a number, or a sign in the source."""
    cdef int place
    if entry_or_zero(models.target_marks, target) != s.SYMBOL:
        return False
    for place in range(max(option.begin - 2, 0), min(option.end + 2, <int>sentence.words.size())):
        if sentence.words[place].kind == NUMBER or sentence.words[place].copy == target:
            return False
    for place in range(option.begin, option.end):
        if models.lexicon.explains(models.side, sentence.words[place].word, target):
            if not sentence.words[place].negation:
                return False
    return True


cdef inline bint has_padding(
    Models models, const Option* option, const OutputWord* words, int number
) noexcept nogil:
    """Whether a number brings a word along, as a year does in many languages."""
    cdef int place, beside
    for place in range(option.length):
        if words[place].copied and words[place].source == number:
            for beside in range(max(place - 1, 0), min(place + 2, option.length)):
                if words[beside].source in (NOWHERE, number) and beside != place:
                    if entry_or_zero(models.target_kinds, words[beside].streams[0]) == WORD_KIND:
                        return True
    return False
