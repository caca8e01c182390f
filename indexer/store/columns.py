"""One language of a batch of pairs, in memory."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from indexer.store.arrays import U8, U32
from indexer.store.segment import Side
from indexer.store.vocabulary import SEPARATOR

UNLINKED = 255
MAX_LINKED_TOKENS = UNLINKED - 1


class Column(NamedTuple):
    """Parallel arrays, an entry a token. A separator comes first, and after every sentence."""

    words: U32  # numbers and placeholders have their own ids here
    shapes: U8
    links: U8

    @classmethod
    def of(cls, side: Side) -> "Column":
        return cls(
            side.words(0, len(side)), side.shapes.slice(0, len(side)).astype(np.uint8), side.links
        )

    @classmethod
    def joined(cls, columns: Sequence["Column"]) -> "Column":
        if len(columns) == 1:
            return columns[0]
        return cls(
            np.concatenate([np.zeros(1, np.uint32), *(it.words[1:] for it in columns)]),
            np.concatenate([np.zeros(1, np.uint8), *(it.shapes[1:] for it in columns)]),
            np.concatenate([np.full(1, UNLINKED, np.uint8), *(it.links[1:] for it in columns)]),
        )

    def starts(self) -> U32:
        return (np.flatnonzero(self.words == SEPARATOR) + 1).astype(np.uint32)

    def select(self, sentences: NDArray[np.bool_]) -> "Column":
        if sentences.all():
            return self
        kept = np.concatenate(([True], np.repeat(sentences, np.diff(self.starts()))))
        return Column(self.words[kept], self.shapes[kept], self.links[kept])

    def partners(self, other: "Column") -> U32:
        """For each token, the position in `other` that it links to, or 0."""
        positions = np.zeros(len(self.words), np.uint32)
        positions[1:] = np.repeat(other.starts()[:-1], np.diff(self.starts()))
        positions += self.links
        positions[self.links == UNLINKED] = 0
        return positions
