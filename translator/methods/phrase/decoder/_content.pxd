# The content words that an option loses, and those that it brings along unexplained.

from libc.stdint cimport uint32_t
from libcpp.vector cimport vector

from indexer.models._ngrams cimport mix
from indexer.phrases._entries cimport Translation
from indexer.phrases._shapes cimport NUMBER_SHAPES, TIME
from indexer.phrases._slots cimport Slots, setdefault, value_of
from indexer.store._view cimport NUMBER
from translator.methods.phrase.decoder cimport _sentence as s
from translator.methods.phrase.decoder._models cimport MARK_KIND, WORD_KIND, Models, entry_or_zero
from translator.methods.phrase.decoder._sentence cimport (
    NOWHERE, InputWord, Option, OutputWord, Sentence, bit_count, has_flag,
)


# The costs are in the units of a translation's score, where copying a word costs about 5.
cdef extern from *:
    const float WORD_COST "3.5"  # of a content word lost or added
    const float WHIM_COST "11"  # of one that a single translator left out or put in
    const float DROP_COST "4.5"  # of one that becomes nothing at all
    const float ESSENTIAL_COST "20"  # of a lost sign, unit or guess, so that a copy is better
    const float PADDING_COST "6"  # of a word that belongs with another kind of number
    const float PARTING_COST "60"  # of a word in the middle of an amount
    const float SPELLING_COST "3"  # of writing a number in words, which is harder to check
    const float CUT_AMOUNT_COST "4"  # of translating an amount in pieces
    const float USUAL_SHARE "0.05"  # of a word's links, for a translation that speaks for it
    # A pair that translators chose this often, and this surely, is an idiom.
    const float IDIOM_COUNT "3"
    const float IDIOM_PROBABILITY "0.25"


cdef inline int weigh_content(
    Models models, const Sentence* sentence, const Translation* translation, Option* option,
    const OutputWord* words, Slots verdicts,
) except -1 nogil:
    cdef int essential = find_lost(models, sentence, translation, option, words)
    cdef int lost, added, place
    cdef float cost = WORD_COST * (1 - option.probability) if option.length else DROP_COST
    for place in range(option.length):
        essential += is_stray_symbol(models, sentence, option, words[place].streams[0])
        if translation.added >> place & 1:
            option.added |= is_unexplained(models, sentence, &words[place], verdicts) << place
    lost, added = bit_count(option.lost), bit_count(option.added)
    if translation.count == 1 and has_whim(models, sentence, option, words):
        cost = WHIM_COST / (lost + added)
    elif not essential:
        if option.length and (
            translation.count >= IDIOM_COUNT and option.probability >= IDIOM_PROBABILITY
        ):
            lost = added = 0
        # One lost and one added mostly translate each other, with the link missed.
        lost, added = max(lost - added, 0), max(added - lost, 0)
        option.lost *= lost > 0
        option.added *= added > 0
    option.features[<int>s.UNFAITHFUL] += (
        cost * (lost + added)
        + ESSENTIAL_COST * essential
        + PARTING_COST * parts_amount(sentence, option, words)
    )
    weigh_numbers(models, sentence, translation, option, words)
    return 0


cdef inline bint has_whim(
    Models models, const Sentence* sentence, const Option* option, const OutputWord* words
) noexcept nogil:
    """Whether a lost or added word is nearly always translated word for word."""
    cdef int place
    for place in range(option.end - option.begin):
        if option.lost >> place & 1:
            if models.lexicon.is_tight(models.side, sentence.words[option.begin + place].word):
                return True
    for place in range(option.length):
        if option.added >> place & 1:
            if models.lexicon.is_tight(1 - models.side, words[place].streams[0]):
                return True
    return False


cdef inline int find_lost(
    Models models, const Sentence* sentence, const Translation* translation, Option* option,
    const OutputWord* words,
) noexcept nogil:
    """Returns how many of them are essential."""
    cdef const InputWord* word
    cdef int place, essential = 0
    cdef float total
    for place in range(option.end - option.begin):
        word = &sentence.words[option.begin + place]
        if not translation.unexplained >> place & 1 or holds(option, words, word.copy):
            continue
        if has_flag(word, s.ESSENTIAL) or (
            has_flag(word, s.LONE) and is_wordless(models, option, words)
        ):
            option.lost |= 1 << place
            essential += 1
        elif word.kind == WORD_KIND and not word.negation:
            total = models.lexicon.total(models.side, word.word)
            if not option.length:  # however often translators put it another way
                option.lost = translation.lost or total < models.lexicon.rare
            elif total < models.lexicon.common:  # a common one is part of many idioms
                option.lost |= translation.lost & 1 << place
    return essential


cdef inline bint is_wordless(
    Models models, const Option* option, const OutputWord* words
) noexcept nogil:
    cdef int place
    for place in range(option.length):
        if entry_or_zero(models.target_kinds, words[place].streams[0]) != MARK_KIND:
            return False
    return True


cdef inline void forgive_lost(
    Models models, const Sentence* sentence, Option* option, const vector[OutputWord]& draft
) noexcept nogil:
    """A word that its own phrase left out may have been translated by another."""
    cdef uint32_t word, target
    cdef size_t index
    cdef int place
    for place in range(option.end - option.begin):
        word = sentence.words[option.begin + place].word
        for index in range(draft.size() if option.lost >> place & 1 else 0):
            target = draft[index].streams[0]
            if models.lexicon.explains(models.side, word, target) and (
                models.lexicon.links(models.side, word, target)
                >= USUAL_SHARE * models.lexicon.total(models.side, word)
            ):
                option.lost &= ~(1 << place)


cdef inline bint holds(const Option* option, const OutputWord* words, uint32_t word) noexcept nogil:
    cdef int place
    for place in range(option.length):
        if words[place].literal == word:
            return True
    return False


cdef inline int is_unexplained(
    Models models, const Sentence* sentence, const OutputWord* word, Slots verdicts
) except -1 nogil:
    """By any word of the sentence."""
    cdef uint32_t target = word.streams[0]
    cdef size_t place
    if word.copied or entry_or_zero(models.target_kinds, target) != WORD_KIND:
        return False
    cdef int verdict = value_of(verdicts, mix(0, target))
    if verdict >= 0:
        return verdict
    for place in range(sentence.words.size()):
        if sentence.words[place].copy == target or models.lexicon.explains(
            models.side, sentence.words[place].word, target
        ):
            return setdefault(verdicts, mix(0, target), False)
    return setdefault(verdicts, mix(0, target), True)


cdef inline bint is_padding(
    Models models, const Sentence* sentence, const OutputWord* word
) noexcept nogil:
    """A common word that translates nothing, or that hangs on a content word by a loose link."""
    cdef uint32_t target = word.streams[0], source
    if word.copied or word.term or entry_or_zero(models.target_kinds, target) != WORD_KIND:
        return False
    if models.lexicon.total(1 - models.side, target) < models.lexicon.rare:
        return False
    if word.source == NOWHERE:
        return True
    source = sentence.words[word.source].word
    return (
        models.lexicon.total(1 - models.side, target) >= models.lexicon.common
        or not models.lexicon.is_content(1 - models.side, target)
    ) and (
        models.lexicon.links(models.side, source, target)
        < USUAL_SHARE * models.lexicon.total(models.side, source)
    )


cdef inline bint is_stray_symbol(
    Models models, const Sentence* sentence, const Option* option, uint32_t target
) noexcept nogil:
    """A sign such as ° or § needs a number, or a word that means it."""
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


cdef inline bint parts_amount(
    const Sentence* sentence, const Option* option, const OutputWord* words
) noexcept nogil:
    """Whether an option that covers a part of an amount puts a word in the middle of it."""
    if not option.length:
        return False
    if has_flag(&sentence.words[option.begin], s.GLUED):
        if not renders(sentence, &words[0], option.begin):
            return True
    return (
        <size_t>option.end < sentence.words.size()
        and has_flag(&sentence.words[option.end], s.GLUED)
        and not renders(sentence, &words[option.length - 1], option.end - 1)
    )


cdef inline bint renders(
    const Sentence* sentence, const OutputWord* word, int place
) noexcept nogil:
    return word.source == place and (word.copied or sentence.words[place].kind != NUMBER)


cdef inline void weigh_numbers(
    Models models, const Sentence* sentence, const Translation* translation, Option* option,
    const OutputWord* words,
) noexcept nogil:
    """The suffix arrays take any number for any other, but a time is no year."""
    cdef const InputWord* first = &sentence.words[option.begin]
    cdef int place, bit
    option.features[<int>s.UNFAITHFUL] += SPELLING_COST * bit_count(translation.needed_places)
    if option.begin and option.length and first.kind == MARK_KIND:
        if sentence.words[option.begin - 1].number_shape == TIME and (
            entry_or_zero(models.target_kinds, words[0].streams[0]) == WORD_KIND
        ):
            option.features[<int>s.UNFAITHFUL] += ESSENTIAL_COST * (option.end == option.begin + 1)
    for place in range(option.begin, option.end):
        bit = NUMBER_SHAPES * (place - option.begin) + sentence.words[place].number_shape
        if sentence.words[place].kind == NUMBER and not translation.number_shapes >> bit & 1:
            option.features[<int>s.OTHER_NUMBER] += 1
            if has_padding(models, option, words, place):
                option.features[<int>s.UNFAITHFUL] += (
                    ESSENTIAL_COST if sentence.words[place].number_shape == TIME else PADDING_COST
                )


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
