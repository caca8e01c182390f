"""Each field of a segment as a sorted list of terms with postings, worked out from its arrays.

Removed pairs stay in the terms and the statistics until a merge, as in Whoosh's own codec.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Protocol

import numpy as np

from corpora.tokens import LITERALS
from indexer.search.postings import Postings
from indexer.snapshot import Snapshot
from indexer.store.arrays import U32


class Terms(Protocol):
    """Terms in code-point order."""

    def __len__(self) -> int: ...
    def __getitem__(self, rank: int, /) -> str: ...


class Words:
    """Some words of a vocabulary as `Terms`, each decoded only when it is asked for."""

    def __init__(self, snapshot: Snapshot, side: int, sorted_words: U32) -> None:
        self._vocabulary = snapshot.vocabularies[side]
        self._words = sorted_words.data

    def __len__(self) -> int:
        return len(self._words)

    def __getitem__(self, rank: int) -> str:
        return self._vocabulary[self._words[rank]]


class TextField:
    def __init__(self, snapshot: Snapshot, segment: int, side: int) -> None:
        self._snapshot = snapshot
        self._segment = segment
        self._side = side
        self._vocabulary = snapshot.vocabularies[side]
        self._stored = snapshot.segments[segment].sides[side]

    @cached_property
    def terms(self) -> Terms:
        stored, present = self._stored, np.zeros(len(self._vocabulary), np.bool_)
        if len(stored.buckets):
            present.put(np.flatnonzero(np.diff(stored.buckets)), True, mode="clip")
        else:
            present.put(stored.tokens.slice(0, len(stored)), True, mode="clip")
        present.put(stored.literal_words, True, mode="clip")
        words = self._vocabulary.starting_with("")
        return Words(self._snapshot, self._side, words[present.take(words, mode="clip")])

    @cached_property
    def lengths(self) -> U32:
        return np.diff(self._stored.starts) - np.uint32(1)

    def postings(self, key: str) -> Postings | None:
        word = self._vocabulary.id_of(key)
        if word is None:
            return None
        if int(self._vocabulary.kinds[word]) in LITERALS:
            positions = self._stored.literal_positions[self._stored.literal_words == word]
        else:
            ranks = self._snapshot.view.ranks(self._side, [word])[self._segment]
            positions = self._stored.suffixes.slice(*ranks)
        return Postings.at(self._stored, positions) if len(positions) else None


class OriginField:
    def __init__(self, snapshot: Snapshot, segment: int) -> None:
        self._sources = snapshot.segments[segment].sources
        self._records = snapshot.manifest.sources

    @cached_property
    def terms(self) -> Terms:
        return sorted(self._numbers_by_name)

    @cached_property
    def lengths(self) -> U32:
        return np.ones(len(self._sources), np.uint32)

    def postings(self, key: str) -> Postings | None:
        numbers = self._numbers_by_name.get(key)
        if numbers is None:
            return None
        return Postings.once_in(np.flatnonzero(np.isin(self._sources, numbers)))

    @cached_property
    def _numbers_by_name(self) -> dict[str, Sequence[int]]:
        numbers: dict[str, Sequence[int]] = {}
        for number in np.unique(self._sources).tolist():
            if number < len(self._records) and (name := self._records[number].name):
                numbers[name] = [*numbers.get(name, ()), number]
        return numbers
