"""How well a translation fits a phrase."""

from operator import attrgetter
from typing import NamedTuple

from translator.methods.meanings.language import Language
from translator.methods.meanings.results import Form

_BACKWARD_WEIGHT = 0.25
_LEAST_RELATIVE_SCORE = 0.01  # below this share of the best score lie only slips of the aligner


class Ranked(NamedTuple):
    forms: list[Form]
    score: float


def rank(
    target: Language, groups: list[list[Form]], examined: int, occurrences: int
) -> list[Ranked]:
    """Best first. `examined` is how many of the phrase's `occurrences` gave the forms."""
    ranked = []
    for forms in groups:
        share = sum(len(form.phrase_pairs) for form in forms) / examined
        total = sum(target.rough_count(form.words) for form in forms)
        ranked.append(Ranked(forms, association(share, occurrences, total)))
    return best_first(ranked)


def best_first(ranked: list[Ranked]) -> list[Ranked]:
    least = _LEAST_RELATIVE_SCORE * max((entry.score for entry in ranked), default=0)
    kept = (entry for entry in ranked if entry.score >= least)
    return sorted(kept, key=attrgetter("score"), reverse=True)


def association(share: float, phrase_count: int, translation_count: int) -> float:
    """A weighted geometric mean of co-occurrence in both directions.

    `share` is how much of the phrase goes to the translation. The other direction, how much of
    the translation comes from the phrase, sinks words that stand beside everything.
    """
    backward = min(1.0, share * phrase_count / max(1, translation_count))
    return float(share ** (1 - _BACKWARD_WEIGHT) * backward**_BACKWARD_WEIGHT)
