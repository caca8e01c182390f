# Which of the source's negations an option says, and what the search pays for one left unsaid.

from libc.stdint cimport uint8_t, uint32_t, uint64_t

from indexer.models._lexicon cimport CONCORD, NEGATIVE, NEGATOR, SURE
from indexer.store._view cimport NUMBER
from translator.methods.phrase.decoder cimport _sentence as s
from translator.methods.phrase.decoder._models cimport Models, entry_or_zero
from translator.methods.phrase.decoder._sentence cimport (
    NOWHERE, InputWord, Negation, Option, OutputWord, Sentence, has_flag,
)


cdef enum:
    EVEN_ODDS = 45  # the strength from which a lost negator costs anything


cdef extern from *:
    # More than any gain in fluency, so a draft is reversed only where there is no other.
    const float REVERSAL_COST "25"
    const float INVENTION_FACTOR "2"  # a close match pulls hard towards its own negation
    const float LEAST_INVENTION_COST "4"
    const float FORMULA_COST "8"  # of a plain negator where translators use none
    const float PARAPHRASE_COST "1"  # so that a plain negator wins a tie
    # Of moving a negation ahead of an unknown word, about whose place the models know nothing.
    const float STRAY_COST "4"
    const float UNLIKELY_HOST "-3"  # the log probability of a clitic after a word that never has it
    # Of a source word's links, the share to a negator that shows it to be negative.
    const float NEGATIVE_SHARE "0.3"
    const float UNSAMPLED "0.000002"  # of a corpus, below which a word may have been missed


cdef inline uint64_t polarity_key(const Option* option) noexcept nogil:
    return <uint64_t>option.says << 32 | option.says_alone


cdef inline bint needs_host(
    Models models, const Option* option, const OutputWord* words
) noexcept nogil:
    """Whether an option begins with a negator that only some words can carry."""
    return option.length and entry_or_zero(models.target_marks, words[0].streams[0]) == s.CLITIC


cdef inline float loss_cost(int strength) noexcept nogil:
    """A learnt negator may be a mistake, and forcing it would invent a negation."""
    return REVERSAL_COST * (max(strength - EVEN_ODDS, 0) / <float>(SURE - EVEN_ODDS)) ** 2


cdef inline float cost_of(const Sentence* sentence, uint32_t unsaid) noexcept nogil:
    cdef float cost = 0
    cdef size_t index
    for index in range(sentence.negations.size()):
        cost += sentence.negations[index].cost * (unsaid >> index & 1)
    return cost


cdef inline void weigh_polarity(
    Models models, const Sentence* sentence, Option* option, const OutputWord* words
) noexcept nogil:
    cdef float* cost = &option.features[<int>s.UNFAITHFUL]
    cdef uint32_t negation, word
    cdef int place, strength, strongest = 0
    cdef bint helps  # it mostly stands with another negator
    for place in range(option.begin, option.end):
        option.touches |= sentence.words[place].negation
    for place in range(option.length):
        word = words[place].streams[0]
        strength = entry_or_zero(models.target_negation, word) % CONCORD
        helps = entry_or_zero(models.target_negation, word) >= CONCORD
        if strength < NEGATIVE or is_numero(models, sentence, option, words, place):
            continue
        strongest = max(strongest, strength)
        if strength < NEGATOR and not helps:
            continue
        negation = negation_said(sentence, option, words[place].source)
        if not negation and not is_explained(models, sentence, option, word):
            cost[0] += max(INVENTION_FACTOR * loss_cost(strength), LEAST_INVENTION_COST)
        if strength == SURE and negation & sentence.formulas:
            cost[0] += FORMULA_COST
        if strength >= NEGATOR:
            option.says |= negation
        if not helps:
            cost[0] += REVERSAL_COST * (option.says_alone & negation != 0)
            option.says_alone |= negation
    if 0 < strongest < NEGATOR and option.touches:  # as "unless" may stand for "if not"
        option.says = option.touches & -option.touches
        cost[0] += PARAPHRASE_COST + REVERSAL_COST * (1 - <float>strongest / NEGATOR) ** 2


cdef inline uint32_t negation_said(
    const Sentence* sentence, const Option* option, uint8_t source
) noexcept nogil:
    """The bit of the negation that a negator renders, given its link; or 0."""
    cdef const Negation* negation
    cdef uint32_t left = option.touches & ~option.says
    cdef size_t index
    cdef int place, distance, least = NOWHERE
    if source != NOWHERE and sentence.words[source].negation:
        return sentence.words[source].negation
    if source != NOWHERE and has_flag(&sentence.words[source], s.NEGATIVE_WORD):
        return 0
    if option.touches:
        left = left or option.touches
        return left & -left
    for place in range(option.begin, option.end):
        if has_flag(&sentence.words[place], s.NEGATIVE_WORD):
            return 0
    for index in range(sentence.negations.size()):
        negation = &sentence.negations[index]
        if option.begin < negation.scope_end and negation.scope_begin < option.end:
            distance = max(negation.first - option.end, option.begin - negation.last)
            if distance < least:
                least, left = distance, 1u << index
    return left


cdef inline bint is_explained(
    Models models, const Sentence* sentence, const Option* option, uint32_t negator
) noexcept nogil:
    """By a negative word. The links speak for those that the negators were learnt without."""
    cdef float total, links
    cdef bint is_new
    cdef const InputWord* word
    cdef int place
    if option.is_term or not models.knows_negators:
        return True
    for place in range(option.begin, option.end):
        word = &sentence.words[place]
        total = models.lexicon.total(models.side, word.word)
        links = models.lexicon.links(models.side, word.word, negator)
        if has_flag(word, s.NEGATIVE_WORD) and (
            word.word != word.literal
            or links > NEGATIVE_SHARE / 3 * total
            or entry_or_zero(models.source_negation, word.word) % CONCORD >= 2 * NEGATIVE
        ):
            return True
        is_new = word.word >= models.judged_words or total < UNSAMPLED * models.lexicon.size
        if is_new and not option.features[<int>s.GUESSED] and links > NEGATIVE_SHARE * total:
            return True
    return False


cdef inline bint is_numero(
    Models models, const Sentence* sentence, const Option* option, const OutputWord* words,
    int place,
) noexcept nogil:
    """Whether a word is the "No" of "No 17". The number may be the next option's."""
    cdef int source = words[place].source, later
    if words[place].streams[0] != models.numero:
        return False
    if source != NOWHERE and sentence.words[source].negation:
        return False
    for later in range(place + 1, min(place + 3, option.length)):
        if words[later].streams[0] == NUMBER:
            return True
    if place + 2 >= option.length:
        for later in range(option.end, min(option.end + 2, <int>sentence.words.size())):
            if sentence.words[later].kind == NUMBER:
                return True
    return False
