"""How often each two words are linked. Id 0 stands for no partner."""

from collections.abc import Sequence
from itertools import pairwise, starmap
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from indexer.runs import run_positions
from indexer.store.arrays import U32, Allocate, ArrayFile, Arrays, zeros
from indexer.store.columns import Column

_SECOND = np.uint64(32)
_ENTRIES_AT_ONCE = 1 << 19
_STRAY_SHARE = 0.001  # of the rarer word's links


class Entries(NamedTuple):
    first: U32
    second: U32
    counts: U32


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
    def summed(cls, lexicons: Sequence["Lexicon"], allocate: Allocate = zeros) -> "Lexicon":
        """A few rows at a time, so that only the result needs room."""
        if len(lexicons) == 1:
            return lexicons[0]
        first, second = (_padded_sum([it.totals[side] for it in lexicons]) for side in (0, 1))
        widths = _padded_sum([np.diff(it.rows) for it in lexicons])
        columns, counts = (allocate(int(widths.sum())) for _ in range(2))
        rows, size = zeros(len(first) + 1), 0
        for begin, end in _row_ranges(widths):
            parts = [it._rows(begin, end) for it in lexicons]
            keys = np.concatenate([np.zeros(0, np.uint64), *(_keys(*it[:2]) for it in parts)])
            order = keys.argsort(kind="stable")
            starts = _run_starts(keys := keys[order])
            keys = keys[starts]
            if len(keys):
                ordered = np.concatenate([it.counts for it in parts])[order]
                counts[size : size + len(starts)] = np.add.reduceat(ordered, starts)
                columns[size : size + len(starts)] = keys.astype(np.uint32)
            following = np.arange(begin + 1, end + 1, dtype=np.uint64) << _SECOND
            rows[begin + 1 : end + 1] = size + keys.searchsorted(following)
            size += len(starts)
        return cls(rows, columns[:size], counts[:size], (first, second))

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "Lexicon":
        totals = arrays["link_totals0"], arrays["link_totals1"]
        return cls(arrays["link_rows"], arrays["link_columns"], arrays["link_counts"], totals)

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
        return self._rows(0, len(self.rows)).first

    def among(self, first: NDArray[np.bool_], second: NDArray[np.bool_]) -> Entries:
        """The entries whose words are both marked, but for stray links between common words.

        Those are most of a large corpus's entries, and say next to nothing.
        """
        found = [Entries(zeros(0), zeros(0), zeros(0))]
        words = np.flatnonzero(first.take(np.arange(len(self.rows) - 1), mode="clip"))
        widths = self.rows[words + 1] - self.rows[words]
        for run in starmap(slice, _row_ranges(widths)):
            places = run_positions(self.rows[words[run]], widths[run])
            kept = second.take(self.columns[places], mode="clip")
            rows, places = np.repeat(words[run].astype(np.uint32), widths[run])[kept], places[kept]
            own = Entries(rows, self.columns[places], self.counts[places])
            rarer = np.minimum(self.totals[0][own.first], self.totals[1][own.second])
            kept = (own.counts >= _STRAY_SHARE * rarer) | (own.first == 0) | (own.second == 0)
            found.append(Entries(*(array[kept] for array in own)))
        return Entries(*map(np.concatenate, zip(*found, strict=True)))

    def _rows(self, begin: int, end: int) -> Entries:
        bounds = self.rows[min(begin, len(self.rows) - 1) : end + 1]
        words = np.arange(begin, begin + len(bounds) - 1, dtype=np.uint32)
        own = slice(bounds[0], bounds[-1])
        return Entries(np.repeat(words, np.diff(bounds)), self.columns[own], self.counts[own])

    @classmethod
    def _from_keys(cls, keys: NDArray[np.uint64], counts: U32) -> "Lexicon":
        first, second = (keys >> _SECOND).astype(np.uint32), keys.astype(np.uint32)
        rows = np.concatenate(([0], np.cumsum(np.bincount(first, minlength=1))))
        totals = [np.bincount(it, counts, minlength=1).astype(np.uint32) for it in (first, second)]
        return cls(rows.astype(np.uint32), second, counts, (totals[0], totals[1]))


def _padded_sum(arrays: Sequence[U32]) -> U32:
    total = zeros(max(map(len, arrays), default=1))
    for array in arrays:
        total[: len(array)] += array
    return total


def _row_ranges(widths: U32) -> list[tuple[int, int]]:
    cuts = np.flatnonzero(np.diff(np.cumsum(widths) // _ENTRIES_AT_ONCE)) + 1
    return list(pairwise([0, *cuts.tolist(), len(widths)]))


def _keys(first: U32, second: U32) -> NDArray[np.uint64]:
    keys = first.astype(np.uint64)
    keys <<= _SECOND
    keys |= second
    return keys


def _run_starts(ordered: NDArray[np.uint64]) -> NDArray[np.intp]:
    fresh = np.ones(len(ordered), np.bool_)
    fresh[1:] = ordered[1:] != ordered[:-1]
    return np.flatnonzero(fresh)
