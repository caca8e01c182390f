"""How far one language strays from the other's word order.

With it, one set of decoder weights suits languages that keep the order and ones that turn it round.
"""

from typing import NamedTuple

import numpy as np

from indexer.store.columns import UNLINKED, Column
from indexer.store.vocabulary import SEPARATOR

_SWAP_REACH = 4
_PRIOR_COUNTS = (25.0, 1.0, 1.0, 0.2)
_JUMP_LIMITS = (8, 16)
_COVERED_JUMPS = 98  # percent


class Reordering(NamedTuple):
    orientations: list[float]  # shares: monotone, swap, jump right, jump left
    jump_limit: int  # in source words

    @classmethod
    def of(cls, target: Column) -> "Reordering":
        linked = (target.links != UNLINKED) | (target.words == SEPARATOR)
        ends = target.words[linked] == SEPARATOR
        places = np.where(ends, -1, target.links[linked].astype(np.int16))
        jumps = (np.diff(places) - 1)[~ends[1:]]
        jumps = jumps[jumps != -1]  # the same source word again
        kinds = np.digitize(jumps, (-_SWAP_REACH, 0, 2))
        counts = np.bincount(kinds, minlength=4)[[2, 1, 3, 0]] + _PRIOR_COUNTS
        reach = np.percentile(np.append(np.abs(jumps), 0), _COVERED_JUMPS)
        shares = (counts / counts.sum()).clip(1e-4).round(6)
        return cls(shares.tolist(), int(np.clip(1.5 * reach, *_JUMP_LIMITS)))
