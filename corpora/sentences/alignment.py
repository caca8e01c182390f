"""Pairing the units of two texts by their lengths and by the words that they share."""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import chain
from math import log

import numpy as np
from numpy.typing import NDArray

from corpora.sentences._beads import cheapest_path
from corpora.tokens import strip_accents

Corner = tuple[int, int]

_CLUE = re.compile(r"(\d+|[^\W\d]{4}|\b[a-z](?=\))|[?%;:])[^\W\d]*")  # of a word, its start
_CLUE_WEIGHT = 0.7
_BAND_WIDTHS = (24, 96, 384)
_MOST_ANCHOR_UNITS = 3


def clues_of(text: str) -> list[str]:
    """What may stand in its translation too: numbers, the starts of words, some marks."""
    return _CLUE.findall(strip_accents(text.lower()))


def align_units(
    first: Sequence[str], second: Sequence[str], further: Sequence[Sequence[list[str]]] = ()
) -> list[Corner]:
    """Rising corners, from (0, 0) to both lengths. Between two, the units translate each other.

    Only a band around rare shared words is searched, so time grows in step with the texts.
    `further` has more clues, for each side and unit.
    """
    if not first or not second:
        return sorted({(0, 0), (len(first), len(second))})
    clues, weights = _shared_clues((first, second), further)
    ends = [np.cumsum([0.0, *map(len, units)]) for units in (first, second)]
    anchors = _anchors(clues[0], clues[1])
    ends[1] *= _length_ratio(ends[0], ends[1], anchors)
    guide = _guide(ends[0], ends[1], anchors)
    first_arrays, second_arrays = ((ends[side], *_flattened(clues[side])) for side in (0, 1))
    for width in _BAND_WIDTHS:
        low = (np.concatenate(([0], guide[:-1])) - width).clip(0)
        high = (np.concatenate((guide[1:], [len(second)])) + width).clip(0, len(second))
        path = cheapest_path(*first_arrays, *second_arrays, weights, low, high)
        rows, columns = np.array(path).T
        if np.all((low[rows] + width // 2 <= columns) | (low[rows] == 0)) and np.all(
            (high[rows] - width // 2 >= columns) | (high[rows] == len(second))
        ):
            break
    return path


def _shared_clues(
    sides: Sequence[Sequence[str]], further: Sequence[Sequence[list[str]]]
) -> tuple[list[list[list[int]]], NDArray[np.float64]]:
    """For each side and unit, its clues that the other side has too; and each clue's weight."""
    found = [
        [
            dict.fromkeys(clues_of(unit) + (further[side][at] if further else []))
            for at, unit in enumerate(units)
        ]
        for side, units in enumerate(sides)
    ]
    first, second = (Counter(chain.from_iterable(side)) for side in found)
    ids = {clue: number for number, clue in enumerate(it for it in first if it in second)}
    units = max(map(len, sides)) + 10
    weights = []
    for clue in ids:
        fewer, more = sorted((first[clue], second[clue]))
        weights.append(_CLUE_WEIGHT * log(units / more) * fewer / more)
    clues = [[[ids[it] for it in unit if it in ids] for unit in side] for side in found]
    return clues, np.array(weights, np.float64)


def _flattened(clues: list[list[int]]) -> tuple[NDArray[np.int64], NDArray[np.int32]]:
    starts = np.cumsum([0, *map(len, clues)], dtype=np.int64)
    return starts, np.fromiter(chain.from_iterable(clues), np.int32)


def _anchors(first: list[list[int]], second: list[list[int]]) -> list[Corner]:
    """The longest rising chain of units that share a rare clue."""
    places: defaultdict[int, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, units in enumerate((first, second)):
        for number, unit in enumerate(units):
            for clue in unit:
                places[clue][side].append(number)
    candidates = {
        corner
        for rows, columns in places.values()
        if len(rows) == len(columns) <= _MOST_ANCHOR_UNITS
        for corner in zip(rows, columns, strict=True)
    }
    tails: list[Corner] = []
    previous: dict[Corner, Corner | None] = {}
    for corner in sorted(candidates, key=lambda it: (it[0], -it[1])):
        length = bisect_left(tails, corner[1], key=lambda it: it[1])
        previous[corner] = tails[length - 1] if length else None
        tails[length : length + 1] = [corner]
    anchors = []
    last = tails[-1] if tails else None
    while last:
        anchors.append(last)
        last = previous[last]
    return anchors[::-1]


def _length_ratio(
    first_ends: NDArray[np.float64], second_ends: NDArray[np.float64], anchors: list[Corner]
) -> float:
    """Taken between anchors where there are enough, since one text may lack a whole part."""
    if len(anchors) < 10:
        return float((first_ends[-1] + 1) / (second_ends[-1] + 1))
    rows, columns = np.array(anchors).T
    return float(np.median((np.diff(first_ends[rows]) + 1) / (np.diff(second_ends[columns]) + 1)))


def _guide(
    first_ends: NDArray[np.float64], second_ends: NDArray[np.float64], anchors: list[Corner]
) -> NDArray[np.int64]:
    """For each row, the column that the anchors and the lengths between them suggest."""
    rows, columns = np.array([(0, 0), *anchors, (-1, -1)]).T
    offsets = np.interp(first_ends, first_ends[rows], second_ends[columns])
    return second_ends.searchsorted(offsets).clip(0, len(second_ends) - 1).astype(np.int64)
