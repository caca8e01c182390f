"""Estimating and storing n-gram tables."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import log
from typing import NamedTuple

import numpy as np

from indexer.store.arrays import U32, Allocate, ArrayFile, Arrays, zeros
from indexer.store.suffixes import ALL_WORDS, SortedText

ORDER = 5

_LOAD = 0.75
_LEAST_ENTRIES = 1 << 14  # or eight for each n-gram: room is cheap, and makes false matches rare
_PRUNING = ((5_000_000, 3), (100_000, 4))  # past each size in tokens, from which order
_SUFFIXES_AT_ONCE = 1 << 19
_UNKNOWN_WITHOUT_TEXT = log(0.25)


class NgramTable(NamedTuple):
    entries: U32
    unknown: float
    order: int

    @classmethod
    def estimate(
        cls, tokens: U32, order: int = ORDER, pruned_from: int | None = None
    ) -> "NgramTable":
        """In memory. `pruned_from` is as in `count_ngrams`, and by default follows the size."""
        pruned_from = pruned_from or pruning_for(len(tokens))
        counts = list(count_ngrams([SortedText.of(tokens)], ALL_WORDS, pruned_from, order))
        return cls.from_counts(lambda: counts, order)

    @classmethod
    def from_counts(
        cls, read: Callable[[], Iterable[Arrays]], order: int = ORDER, allocate: Allocate = zeros
    ) -> "NgramTable":
        """`read` gives all that `count_ngrams` gave, anew for each order."""
        from indexer.models._kneser_ney import TableWriter

        orders = range(1, order + 1)
        having, size, words = np.zeros((order + 1, 5), np.uint64), 0, [np.zeros(0, np.uint64)]
        for counts in read():
            words.append(counts["ngrams1"].copy())
            size += sum(len(counts[f"ngrams{n}"]) // 2 for n in orders)
            having[1:] += [counts[f"having{n}"] for n in orders]
        entries = allocate(max(int(size / _LOAD), min(8 * size, _LEAST_ENTRIES)) + 1)
        writer = TableWriter(entries)
        unknown = writer.store_words(np.concatenate(words), _discounts(having[1].tolist()))
        for n in orders[1:]:
            discounts = _discounts(having[n].tolist())
            for counts in read():
                writer.store(counts[f"ngrams{n}"], counts[f"histories{n}"], discounts)
        return cls(entries, unknown if size else _UNKNOWN_WITHOUT_TEXT, order)

    @classmethod
    def open(cls, file: ArrayFile, name: str) -> "NgramTable":
        entries = file.array(name, np.uint32)
        unknown, order = file.fact(name)
        file.require(len(entries) and 1 <= order <= ORDER, f"the model {name} has the wrong shape")
        return cls(entries, unknown, order)


def pruning_for(tokens: int) -> int:
    return next((n for size, n in _PRUNING if tokens > size), ORDER + 1)


def count_ngrams(
    texts: Sequence[SortedText], words: range, pruned_from: int, order: int = ORDER
) -> Iterator[Arrays]:
    """Those that begin with one of `words`, over all the texts, a few megabytes at a time.

    N-grams of `pruned_from` words or more that occur only once are left out.
    """
    from indexer.models._counting import NgramCounter
    from indexer.store._merging import SuffixMerger

    least_counts = [1 if n < pruned_from else 2 for n in range(1, order + 1)]
    counter = NgramCounter(SuffixMerger(texts, words), least_counts)
    while counts := counter.count(_SUFFIXES_AT_ONCE):
        yield counts


def _discounts(having: Sequence[int]) -> list[float]:
    """Of the counts 1, 2 and more, from how many n-grams have each count."""
    ratio = having[1] / max(having[1] + 2 * having[2], 1)
    found = [n - (n + 1) * ratio * having[n + 1] / max(having[n], 1) for n in (1, 2, 3)]
    if all(having[n] and 0 < discount < n for n, discount in enumerate(found, 1)):
        return found
    return [0.5, 1, 1.5]  # a tiny corpus has too few counts for the formula
