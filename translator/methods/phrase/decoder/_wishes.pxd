# What an option pays for a wording that is not the client's.

from libc.stdint cimport uint32_t
from libcpp.algorithm cimport binary_search

from indexer.phrases._entries cimport Translation
from translator.methods.phrase.decoder._models cimport Models
from translator.methods.phrase.decoder._sentence cimport Habit, Option, OutputWord, Sentence


cdef extern from *:
    const float HABIT_COST "13"  # of another word than the favoured sources' firm one
    const float DEPRECATED_COST "40"


cdef inline float cost_of_wording(
    Models models, const Sentence* sentence, const Option* option, const OutputWord* words
) noexcept nogil:
    cdef const Habit* habit
    cdef size_t index
    cdef float cost = 0
    for index in range(sentence.habits.size()):
        habit = &sentence.habits[index]
        if option.begin <= habit.position < option.end and breaks(habit, option, words):
            if models.lexicon.is_content(models.side, sentence.words[habit.position].word):
                cost += HABIT_COST * habit.firmness * habit.firmness
    for index in range(sentence.barred.size()):
        cost += DEPRECATED_COST * holds_run(
            words, option.length, sentence.barred[index].data(), sentence.barred[index].size()
        )
    return cost


cdef inline Translation vouched_for(
    const Sentence* sentence, const Translation* translation, const Option* option,
    const OutputWord* words,
) noexcept nogil:
    """A client's wording may be too rare in the whole index to count as a translation there."""
    cdef Translation own = translation[0]
    cdef const Habit* habit
    cdef size_t index
    cdef int place
    for index in range(sentence.habits.size()):
        habit = &sentence.habits[index]
        for place in range(option.length):
            if words[place].source == habit.position and has_word(habit, &words[place]):
                own.added &= ~(1 << place)
                own.lost &= ~(1 << (habit.position - option.begin))
                own.unexplained &= ~(1 << (habit.position - option.begin))
    return own


cdef inline bint has_word(const Habit* habit, const OutputWord* word) noexcept nogil:
    return binary_search(habit.words.const_begin(), habit.words.const_end(), word.literal)


cdef inline bint breaks(
    const Habit* habit, const Option* option, const OutputWord* words
) noexcept nogil:
    """A word that a longer phrase absorbs, as `foodstuffs` does `środki`, breaks no habit."""
    cdef bint is_rendered = option.end - option.begin == 1
    cdef int place
    for place in range(option.length):
        if has_word(habit, &words[place]):
            return False
        is_rendered |= words[place].source == habit.position
    return is_rendered


cdef inline bint holds_run(
    const OutputWord* words, int length, const uint32_t* run, int size
) noexcept nogil:
    cdef int first, place
    for first in range(length - size + 1):
        for place in range(size):
            if words[first + place].literal != run[place]:
                break
        else:
            return True
    return False
