"""The pairs of one segment that hold a term, and Whoosh's matcher over them."""

from bisect import bisect_left
from collections.abc import Iterator
from copy import copy
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from whoosh.matching import LeafMatcher, Matcher, NullMatcher, ReadTooFar

from indexer.store.arrays import U32
from indexer.store.segment import Side


class Postings(NamedTuple):
    pairs: NDArray[np.intp]  # rising
    bounds: NDArray[np.intp]  # where each pair's offsets begin, and where the last one's end
    offsets: U32  # of each occurrence within its sentence

    @classmethod
    def at(cls, side: Side, positions: U32) -> "Postings":
        positions = np.sort(positions)
        owners = side.pairs_at(positions)
        firsts = np.flatnonzero(np.diff(owners, prepend=-1))
        return cls(owners[firsts], np.append(firsts, len(owners)), positions - side.starts[owners])

    @classmethod
    def once_in(cls, pairs: NDArray[np.intp]) -> "Postings":
        return cls(pairs, np.arange(len(pairs) + 1), np.zeros(len(pairs), np.uint32))


class PostingsMatcher(LeafMatcher):
    """Without a scorer, a pair scores its number of occurrences."""

    def __init__(
        self, postings: Postings, term: tuple[str, bytes] | None = None, scorer: Any = None
    ) -> None:
        # Memoryviews give plain ints, and faster than arrays give theirs.
        self._pairs, self._bounds, self._offsets = (array.data for array in postings)
        self._term = term
        self._cursor = 0
        self.scorer = scorer

    def is_active(self) -> bool:
        return self._cursor < len(self._pairs)

    def id(self) -> int:
        return self._pairs[self._cursor]

    def all_ids(self) -> Iterator[int]:
        return iter(self._pairs[self._cursor :])

    def next(self) -> None:
        if not self.is_active():
            raise ReadTooFar
        self._cursor += 1

    def skip_to(self, pair: int) -> None:
        if not self.is_active():
            raise ReadTooFar
        self._cursor = bisect_left(self._pairs, pair, self._cursor)

    def reset(self) -> None:
        self._cursor = 0

    def copy(self) -> "PostingsMatcher":
        return copy(self)

    def replace(self, minquality: float = 0) -> Matcher:
        return self if self.is_active() else NullMatcher()

    def value(self) -> list[int]:
        return list(self._offsets[self._bounds[self._cursor] : self._bounds[self._cursor + 1]])

    def supports(self, astype: str) -> bool:
        return astype in ("positions", "frequency", "weight")

    def value_as(self, astype: str) -> list[int] | int:
        return self.value() if astype == "positions" else self.weight()

    def weight(self) -> int:
        return self._bounds[self._cursor + 1] - self._bounds[self._cursor]

    def score(self) -> float:
        return float(self.scorer.score(self) if self.scorer else self.weight())

    def supports_block_quality(self) -> bool:
        return False

    def max_quality(self) -> float:
        """No bound is claimed, so Whoosh never prunes a pair that could have ranked."""
        return float("inf")
