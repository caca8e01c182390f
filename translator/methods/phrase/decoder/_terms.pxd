# Whether an option of the corpus's has the user's terms in it.

from libc.math cimport logf
from libc.stdint cimport uint32_t

from indexer.models._lexicon cimport CONCORD, NEGATIVE
from indexer.phrases._entries cimport Translation
from translator.methods.phrase.decoder._content cimport IDIOM_COUNT, IDIOM_PROBABILITY
from translator.methods.phrase.decoder._models cimport WORD_KIND, Models, entry_or_zero
from translator.methods.phrase.decoder._sentence cimport (
    FORWARD, LONGEST_LEAD, Lead, Option, OutputWord, Sentence, Term, Wording,
)


cdef extern from *:
    const float FORM_WEIGHT "2.5"  # of a wording's log likelihood, among the forward probabilities
    const float TERM_COST "5"  # of a bare wording, so that a stored phrase that has it comes first
    const float FEW "5"  # samples


cdef inline bint is_inside_term(const Sentence* sentence, int place) noexcept nogil:
    """Whether a phrase that began or ended at `place` would cut a term."""
    cdef size_t index
    for index in range(sentence.terms.size()):
        if sentence.terms[index].begin < place < sentence.terms[index].end:
            return True
    return False


cdef inline const Term* term_at(const Sentence* sentence, int begin) noexcept nogil:
    cdef size_t index
    for index in range(sentence.terms.size()):
        if sentence.terms[index].begin == begin:
            return &sentence.terms[index]
    return NULL


cdef inline bint is_term_pair(
    const Sentence* sentence, uint32_t segment, uint32_t pair
) noexcept nogil:
    cdef size_t index
    for index in range(sentence.term_pairs.size()):
        if sentence.term_pairs[index].first != segment:
            continue
        if sentence.term_pairs[index].second == pair:
            return True
    return False


cdef inline bint keeps_terms(
    Models models, const Sentence* sentence, const Translation* translation, Option* option,
    OutputWord* words,
) noexcept nogil:
    """If so, the words that render them are marked."""
    cdef const Term* term
    cdef const Wording* wording
    cdef size_t index
    cdef bint is_alone
    for index in range(sentence.terms.size()):
        term = &sentence.terms[index]
        if not option.begin <= term.begin < option.end:
            continue
        is_alone = option.end - option.begin == term.end - term.begin
        wording = mark_wording(models, term, option.length, words)
        if wording == NULL:
            if is_alone or not (term.is_usual and is_idiom(translation, option)):
                return False
        elif is_alone and wording.likelihood > 0:  # a few samples say little about the form
            option.features[<int>FORWARD] += (
                FORM_WEIGHT * logf(wording.likelihood) * FEW / (FEW + translation.count)
            )
    return True


cdef inline bint is_idiom(const Translation* translation, const Option* option) noexcept nogil:
    return translation.count >= IDIOM_COUNT and option.probability >= IDIOM_PROBABILITY


cdef inline const Wording* mark_wording(
    Models models, const Term* term, int length, OutputWord* words
) noexcept nogil:
    cdef const Wording* wording
    cdef size_t index
    cdef int size, first, place
    cdef bint linked
    for index in range(term.wordings.size()):
        wording = &term.wordings[index]
        size = wording.words.size()
        for first in range(length - size + 1):
            linked = wording.likelihood == 0  # a compound links to one of its parts
            for place in range(size):
                if words[first + place].literal != wording.words[place]:
                    break
                linked |= term.begin <= words[first + place].source < term.end
            else:
                if linked and not has_other_content(models, term, length, words, first, size):
                    for place in range(size if wording.likelihood > 0 else 0):
                        words[first + place].term = term
                        words[first + place].term_place = place
                    return wording
    return NULL


cdef inline bint has_other_content(
    Models models, const Term* term, int length, const OutputWord* words, int first, int size
) noexcept nogil:
    """The term `body` is not kept by `responsible body`, where both words render its source."""
    cdef int place
    for place in range(length):
        if not first <= place < first + size and term.begin <= words[place].source < term.end:
            if not is_particle(models, words[place].streams[0]):
                return True
    return False


cdef inline bint is_particle(Models models, uint32_t word) noexcept nogil:
    """An article or a preposition, as far as the links tell."""
    return (
        entry_or_zero(models.target_kinds, word) == WORD_KIND
        and entry_or_zero(models.target_negation, word) % CONCORD < NEGATIVE
        and models.lexicon.total(1 - models.side, word) >= models.lexicon.common
        and not models.lexicon.is_content(1 - models.side, word)
    )


cdef inline Lead lead_of(
    Models models, const Option* option, const OutputWord* words
) noexcept nogil:
    """The particles that a translation begins with."""
    cdef Lead lead
    lead.length, lead.probability = 0, option.probability
    while lead.length < min(option.length - 1, <int>LONGEST_LEAD):
        if not is_particle(models, words[lead.length].streams[0]):
            break
        lead.words[lead.length] = words[lead.length].streams[0]
        lead.length += 1
    return lead
