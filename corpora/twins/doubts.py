"""Which beads of an alignment can be trusted.

Two texts are either in step or out of step, and they seldom change between the two. Each bead's
shape, lengths and shared clues speak for one state, and a hidden Markov model weighs that with what
its neighbours say. The settings were chosen with `scripts/benchmark twins`.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain
from math import exp, log, sqrt
from statistics import mean, median, variance
from typing import NamedTuple

from corpora.sentences.alignment import clues_of
from corpora.twins.lexicon import Lexicon

_LEAST_ODDS = 4.0
_ODDS_AT_EDGE = 9.0  # twins mostly begin and end in step
_LEAVES_STEP, _FINDS_STEP = 0.04, 0.2
# The logarithm of how much likelier a shape is in step.
_ONE_TO_ONE, _MERGED, _GAP = 0.4, -1.2, -1.8
# The usual difference of the lengths' logarithms. Even out of step, an aligner matches lengths.
_SPREAD_IN_STEP, _SPREAD_OUT_OF_STEP = 0.13, 0.25
_LENGTH_SLACK = 25  # characters, since short texts vary most
_PRIOR_RELIABILITY = 0.6  # that a clue is in the translation too
_CLUE_WEIGHT = 0.5  # clues are far from independent
_STRONGEST = 8.0
_FEWEST_TO_JUDGE, _ENOUGH_TO_JUDGE = 15, 50  # beads


class Bead(NamedTuple):
    """Sentences that may translate each other. One side may have none."""

    texts: tuple[str, str]
    is_merged: bool


def are_related(beads: Sequence[Bead], by_chance: Sequence[Bead]) -> bool:
    """Whether an alignment is better than that of the same texts with one of them backwards."""
    if min(len(beads), len(by_chance)) < _FEWEST_TO_JUDGE:
        return True
    own, other = (list(_scores(alignment, Lexicon())) for alignment in (beads, by_chance))
    error = sqrt(variance(own) / len(own) + variance(other) / len(other))
    return mean(own) - mean(other) >= min(1.0, len(beads) / _ENOUGH_TO_JUDGE) * error


def trusted(beads: Sequence[Bead], lexicon: Lexicon) -> list[bool]:
    ratios = list(map(exp, _scores(beads, lexicon)))
    before, after = list(_odds_ahead(ratios)), list(_odds_ahead(ratios[::-1]))[::-1]
    usual = _FINDS_STEP / _LEAVES_STEP
    return [
        all(bead.texts)
        and one * ratio * other / usual >= _LEAST_ODDS
        and _numbers_agree(*bead.texts)
        for bead, one, ratio, other in zip(beads, before, ratios, after, strict=True)
    ]


def _scores(beads: Sequence[Bead], lexicon: Lexicon) -> Iterator[float]:
    """The logarithm of how much likelier each bead is in step."""
    paired = [bead.texts for bead in beads if all(bead.texts)]
    lengths, clues = _length_scores(paired), _clue_scores(paired, lexicon)
    for bead in beads:
        shape = _MERGED if bead.is_merged else _ONE_TO_ONE
        score = shape + next(lengths) + next(clues) if all(bead.texts) else _GAP
        yield max(-_STRONGEST, min(_STRONGEST, score))


def _odds_ahead(ratios: Sequence[float]) -> Iterator[float]:
    """For each bead, the odds of being in step, given those before it."""
    odds = _ODDS_AT_EDGE
    for ratio in ratios:
        yield odds
        odds *= ratio
        odds = (odds * (1 - _LEAVES_STEP) + _FINDS_STEP) / (odds * _LEAVES_STEP + 1 - _FINDS_STEP)


def _length_scores(pairs: Sequence[tuple[str, str]]) -> Iterator[float]:
    ratio = median(len(second) / len(first) for first, second in pairs)
    scales = max(ratio, 1.0), max(1 / ratio, 1.0)
    slope = 1 / _SPREAD_IN_STEP - 1 / _SPREAD_OUT_OF_STEP
    for pair in pairs:
        one, other = (
            len(text) * scale + _LENGTH_SLACK for text, scale in zip(pair, scales, strict=True)
        )
        yield log(_SPREAD_OUT_OF_STEP / _SPREAD_IN_STEP) - slope * abs(log(one / other))


def _clue_scores(pairs: Sequence[tuple[str, str]], lexicon: Lexicon) -> Iterator[float]:
    """A clue counts as far as it holds in the other pairs, and is rare."""
    clues = [
        [{*clues_of(text), *lexicon.clues(side, text)} for side, text in enumerate(pair)]
        for pair in pairs
    ]
    counts = [Counter(chain.from_iterable(own[side] for own in clues)) for side in (0, 1)]
    shared = Counter(chain.from_iterable(first & second for first, second in clues))
    for sides in clues:
        score = 0.0
        for side, clue in [(at, own) for at in (0, 1) for own in sorted(sides[at])]:
            is_shared = clue in sides[1 - side]
            chance = counts[1 - side][clue] / (len(pairs) + 2)
            held = (shared[clue] - is_shared + _PRIOR_RELIABILITY) / counts[side][clue]
            if 0 < chance < held:
                score += log(held / chance if is_shared else (1 - held) / (1 - chance))
        yield score * _CLUE_WEIGHT


def _numbers_agree(first: str, second: str) -> bool:
    """A twin from another version may state another amount. One side may spell a number out."""
    one, other = (
        [
            "".join(str(unicodedata.digit(own)) for own in digits)
            for digits in re.findall(r"\d+", text)
        ]
        for text in (first, second)
    )

    def are_in(numbers: list[str], others: list[str]) -> bool:
        runs = (
            "".join(others[at : at + size]) for at in range(len(others)) for size in range(1, 5)
        )
        known = {run.lstrip("0") for run in runs}
        return all(number.lstrip("0") in known for number in numbers)

    return are_in(one, other) or are_in(other, one)
