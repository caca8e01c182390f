"""Reading a sample of a phrase's occurrences, and ranking what they were translated as."""

from typing import NamedTuple

from translator.methods.lemmas import sample
from translator.methods.meanings.edges import mend_edges
from translator.methods.meanings.evidence import Evidence, in_long_pairs, linked_evidence
from translator.methods.meanings.grouping import Grouper
from translator.methods.meanings.language import Language, Place, Words, places_of
from translator.methods.meanings.long_pairs import add_window_evidence
from translator.methods.meanings.ranking import Ranked, best_first, rank
from translator.methods.meanings.results import Form
from translator.methods.meanings.trimming import Trimmer
from translator.methods.meanings.word_class import is_infinitive, is_verb

SAMPLE = 300  # occurrences

_FEW = 30  # occurrences, below which the other inflections have a say
_MOST_BORROWED = 6  # occurrences that they count for
_TOO_FEW = 5  # to be believed against them,
_DOUBTFUL = 0.6  # if the best translation has less than this part of the score of theirs
_OTHER_CLASS = 0.4  # what is left of the score of a noun for a verb, or the reverse


class Survey(NamedTuple):
    readings: dict[Words, int]  # the phrases that were counted, commonest first
    places: list[Place]
    ranked: list[Ranked]


def survey_forms(source: Language, target: Language, readings: dict[Words, int]) -> Survey:
    """Each form by itself, as the links give it."""
    places, evidence = _evidence(source, target, readings)
    groups = [[Form(*entry)] for entry in evidence.items()]
    return Survey(readings, places, rank(target, groups, len(places), sum(readings.values())))


def survey_meanings(
    source: Grouper, target: Grouper, readings: dict[Words, int], inflections: dict[Words, int]
) -> Survey:
    """`readings` are some of `inflections`, which take their place if they tell too little."""
    own = _grouped(source, target, readings, sum(inflections.values()))
    if len(own.places) >= _FEW or len(readings) == len(inflections):
        return own
    pooled = _grouped(source, target, inflections, sum(inflections.values()))
    if not pooled.places:  # a searcher may see only some of the sources
        return own
    if pooled.ranked and _is_misleading(target, own, pooled.ranked[0]):
        return pooled
    borrowed = min(_MOST_BORROWED, len(pooled.places) - len(own.places))
    weight = max(borrowed, 0) / max(borrowed + len(own.places), 1)
    blended = [
        Ranked(forms, (1 - weight) * score + weight * _score_of(target, forms, pooled))
        for forms, score in own.ranked
    ]
    return own._replace(ranked=best_first(blended))


def _grouped(source: Grouper, target: Grouper, readings: dict[Words, int], total: int) -> Survey:
    """A meaning's forms are counted against the `total` of all the phrase's inflections."""
    places, evidence = _evidence(source.language, target.language, readings)
    phrase = next(iter(readings))
    groups = target.groups(Trimmer(source, target, phrase).trimmed(evidence))
    ranked = rank(target.language, groups, len(places), total)
    return Survey(readings, places, _by_class(source.language, target.language, phrase, ranked))


def _by_class(
    source: Language, target: Language, phrase: Words, ranked: list[Ranked]
) -> list[Ranked]:
    """A verb is rather translated by a verb, and another word by another word."""
    key = source.vocabulary[phrase[0]]
    wanted = is_verb(source, key)
    if wanted is None or (not is_infinitive(source, key) if wanted else len(phrase) > 1):
        return ranked

    def weight(words: Words) -> float:
        keys = target.keys(words)
        if wanted:
            fits = any(is_verb(target, other) is not False for other in keys)
        else:  # a gerund is a verb's form, but will do for a noun
            fits = not all(is_infinitive(target, other) for other in keys)
        return 1.0 if fits else _OTHER_CLASS

    return best_first([Ranked(forms, score * weight(forms[0].words)) for forms, score in ranked])


def _evidence(
    source: Language, target: Language, readings: dict[Words, int]
) -> tuple[list[Place], Evidence]:
    phrase = next(iter(readings))
    places = places_of(sample(source.searcher, readings, SAMPLE), len(phrase))
    evidence = mend_edges(source, target, phrase, linked_evidence(source, target, places))
    if unlinked := in_long_pairs(source, places):
        add_window_evidence(source, target, unlinked, evidence, sum(readings.values()))
    return places, evidence


def _is_misleading(target: Grouper, own: Survey, usual: Ranked) -> bool:
    if not own.ranked:
        return True
    return (
        len(own.places) <= _TOO_FEW
        and not _score_of(target, usual.forms, own)
        and own.ranked[0].score < _DOUBTFUL * usual.score
    )


def _score_of(target: Grouper, forms: list[Form], survey: Survey) -> float:
    words = forms[0].words
    same = (score for others, score in survey.ranked if target.same(words, others[0].words))
    return next(same, 0.0)
