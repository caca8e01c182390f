"""Whose translations come first: the user's own, a preferred source's, a region's."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from corpora.regions import are_other_regions, region_of
from indexer.reading import Role
from indexer.snapshot import Snapshot
from indexer.sources import sources_named
from translator.methods.memory.wishes import NO_WISHES, Wishes

# A standing is a sum of these, so each outweighs all that follow it.
USABLE = 8  # not from another region, unless it is preferred
OWN = 4  # a correction or a term
PREFERRED = 2
_SAME_REGION = 1

NONE_FAVOURED = np.zeros(0, np.uint8)


class Preference:
    """`side` is that of the source language."""

    def __init__(self, snapshot: Snapshot, side: int, wishes: Wishes = NO_WISHES) -> None:
        self._snapshot = snapshot
        self._target = 1 - side
        self._language = wishes.language
        sources = snapshot.manifest.sources
        # A last entry stands for a source that the manifest lacks.
        self._standings = np.zeros(len(sources) + 1, np.uint8)
        self._standings[:-1] = [OWN * (own.role in (Role.CORRECTION, Role.TERM)) for own in sources]
        for name in wishes.sources:
            self._standings[sources_named(snapshot, name)] |= PREFERRED | USABLE
        headings = (snapshot.heading(at) if self._language else None for at in range(len(sources)))
        labels = [heading.languages[self._target] if heading else "" for heading in headings]
        self._with_regions = self._standings | np.array([*map(self._regional, labels), 0], np.uint8)

    @property
    def favoured(self) -> NDArray[np.uint8]:
        """For each source, whether drafts are to follow its wording. Empty if none stands out."""
        standings = self._with_regions
        mark = _SAME_REGION if not (standings[:-1] & USABLE).all() else 0
        chosen = standings & (PREFERRED if (standings & PREFERRED).any() else mark) > 0
        return chosen.view(np.uint8) if chosen.any() and not chosen[:-1].all() else NONE_FAVOURED

    def standings(self, sources: NDArray[np.uint32]) -> NDArray[np.uint8]:
        return self._with_regions.take(sources, mode="clip")

    def standing(self, number: int, label: str = "") -> int:
        """Of one pair. `label` is that of its translation, if it differs from its file's."""
        segment, pair = self._snapshot.locate(number)
        source = min(int(segment.sources[pair]), len(self._standings) - 1)
        if label:
            return int(self._standings[source]) | self._regional(label)
        return int(self._with_regions[source])

    def _regional(self, label: str) -> int:
        if not self._language or not region_of(label):
            return USABLE
        return 0 if are_other_regions(label, self._language) else USABLE | _SAME_REGION


def newness(snapshot: Snapshot, pairs: ArrayLike) -> NDArray[np.int64]:
    """The date of each of these pairs. One without a date is as new as the newest before it."""
    numbers = np.asarray(pairs, np.int64)
    dates = np.zeros(len(numbers), np.int64)
    for first, segment in zip(snapshot.first_pairs, snapshot.segments, strict=False):
        own = (first <= numbers) & (numbers < first + len(segment))
        dates[own] = segment.units.dates[numbers[own] - first]
    order = np.argsort(numbers)
    dates[order] = np.where(dates[order], dates[order], np.maximum.accumulate(dates[order]))
    return dates
