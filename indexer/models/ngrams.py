"""Estimating and storing n-gram tables."""

from typing import NamedTuple

import numpy as np

from indexer.models._kneser_ney import Estimator
from indexer.store.arrays import U32, ArrayFile
from indexer.store.suffixes import sort_suffixes

ORDER = 5

_LOAD = 0.75
_PRUNING = ((5_000_000, 3), (100_000, 4))  # past each size in tokens, from which order


class NgramTable(NamedTuple):
    entries: U32
    unknown: float
    order: int

    @classmethod
    def estimate(
        cls,
        tokens: U32,
        suffixes: U32 | None = None,
        order: int = ORDER,
        pruned_from: int | None = None,
    ) -> "NgramTable":
        """N-grams of `pruned_from` words or more that occur only once are left out."""
        pruned_from = pruned_from or next(
            (n for size, n in _PRUNING if len(tokens) > size), order + 1
        )
        least_counts = [1 if n < pruned_from else 2 for n in range(1, order + 1)]
        if suffixes is None:
            suffixes = sort_suffixes(tokens)
        return cls(*Estimator(tokens, suffixes, least_counts).estimate(_LOAD), order)

    @classmethod
    def open(cls, file: ArrayFile, name: str) -> "NgramTable":
        entries = file.array(name, np.uint32)
        unknown, order = file.fact(name)
        file.require(len(entries) and 1 <= order <= ORDER, f"the model {name} has the wrong shape")
        return cls(entries, unknown, order)
