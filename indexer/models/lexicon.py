"""How often each two words are linked. Id 0 stands for no partner."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from indexer.store.arrays import U32, ArrayFile, Arrays
from indexer.store.columns import Column

_SECOND = np.uint64(32)


class Lexicon(NamedTuple):
    """A sparse table: a row for each word of the first language, its columns in order."""

    rows: U32
    columns: U32
    counts: U32
    totals: tuple[U32, U32]  # by side and word

    @classmethod
    def of(cls, first: Column, second: Column) -> "Lexicon":
        """From columns whose numbers and placeholders are collapsed."""
        forward, backward = first.partners(second), second.partners(first)
        mutual = forward.take(backward, mode="clip") == np.arange(len(backward), dtype=np.uint32)
        keys = np.concatenate(
            (
                _keys(first.words, second.words.take(forward, mode="clip")),
                _keys(first.words.take(backward[~mutual], mode="clip"), second.words[~mutual]),
            )
        )
        keys.sort()
        keys = keys[keys.searchsorted(np.uint64(1)) :]
        starts = _run_starts(keys)
        return cls._from_keys(keys[starts], np.diff(starts, append=len(keys)).astype(np.uint32))

    @classmethod
    def summed(cls, lexicons: Sequence["Lexicon"]) -> "Lexicon":
        if len(lexicons) == 1:
            return lexicons[0]
        keys = np.concatenate([np.zeros(0, np.uint64), *(it.keys() for it in lexicons)])
        counts = np.concatenate([np.zeros(0, np.uint32), *(it.counts for it in lexicons)])
        order = keys.argsort(kind="stable")
        keys = keys[order]
        starts = _run_starts(keys)
        return cls._from_keys(keys[starts], np.add.reduceat(counts[order], starts, dtype=np.uint32))

    @classmethod
    def open(cls, file: ArrayFile) -> "Lexicon":
        columns = file.array("link_columns", np.uint32)
        totals = file.array("link_totals0", np.uint32), file.array("link_totals1", np.uint32)
        file.require(len(totals[0]) and len(totals[1]), "it lacks the link totals")
        rows = file.array("link_rows", np.uint32, len(totals[0]) + 1)
        return cls(rows, columns, file.array("link_counts", np.uint32, len(columns)), totals)

    def arrays(self) -> Arrays:
        return {
            "link_rows": self.rows,
            "link_columns": self.columns,
            "link_counts": self.counts,
            "link_totals0": self.totals[0],
            "link_totals1": self.totals[1],
        }

    def first_words(self) -> U32:
        """The row of each entry."""
        return np.repeat(np.arange(len(self.rows) - 1, dtype=np.uint32), np.diff(self.rows))

    def keys(self) -> NDArray[np.uint64]:
        return _keys(self.first_words(), self.columns)

    @classmethod
    def _from_keys(cls, keys: NDArray[np.uint64], counts: U32) -> "Lexicon":
        first, second = (keys >> _SECOND).astype(np.uint32), keys.astype(np.uint32)
        rows = np.concatenate(([0], np.cumsum(np.bincount(first, minlength=1))))
        totals = [np.bincount(it, counts, minlength=1).astype(np.uint32) for it in (first, second)]
        return cls(rows.astype(np.uint32), second, counts, (totals[0], totals[1]))


def _keys(first: U32, second: U32) -> NDArray[np.uint64]:
    keys = first.astype(np.uint64)
    keys <<= _SECOND
    keys |= second
    return keys


def _run_starts(ordered: NDArray[np.uint64]) -> NDArray[np.intp]:
    fresh = np.ones(len(ordered), np.bool_)
    fresh[1:] = ordered[1:] != ordered[:-1]
    return np.flatnonzero(fresh)
