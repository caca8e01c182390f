"""Sorting the suffixes of a token array, and sharing out the work on sorted ones."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from indexer.store._packed import PackedArray
from indexer.store.arrays import U8, U32

ALL_WORDS = range(1 << 32)


class Skipped(NamedTuple):
    """The sentences of a text that do not count."""

    starts: U32
    marks: U32
    bits: U8


class SortedText(NamedTuple):
    tokens: PackedArray
    suffixes: PackedArray
    skipped: Skipped | None = None

    @classmethod
    def of(cls, tokens: U32) -> "SortedText":
        return cls(PackedArray.pack(tokens), PackedArray.pack(sort_suffixes(tokens)))


def partition(texts: Sequence[SortedText], size: int) -> list[range]:
    """Ranges of words that each begin about `size` suffixes, or more if one word does."""
    count = -(-sum(len(text.tokens) for text in texts) // size)
    bounds = {ALL_WORDS.start, ALL_WORDS.stop}
    for text in sorted(texts, key=lambda text: len(text.tokens))[-1:]:
        ranks = np.arange(1, count) * len(text.tokens) // count
        bounds.update(text.tokens.take(text.suffixes.take(ranks)).tolist())
    return [range(*pair) for pair in pairwise(sorted(bounds))]


def sort_suffixes(tokens: U32) -> U32:
    from pydivsufsort import divsufsort

    # The library sorts bytes, and would round three bytes a token up to four.
    width = max(1, (int(tokens.max()).bit_length() + 7) // 8)
    digits = np.ascontiguousarray(tokens.astype(">u4").view(np.uint8).reshape(-1, 4)[:, -width:])
    offsets: U32 = divsufsort(digits.ravel()).view(np.uint32)
    return np.asarray(offsets[offsets % width == 0] // np.uint32(width))
