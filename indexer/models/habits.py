"""A few figures on how one language is written beside the other.

They let one set of decoder weights suit languages that keep the source's order and ones that
turn it round.
"""

from typing import NamedTuple

import numpy as np

from indexer.store.columns import UNLINKED, Column
from indexer.store.vocabulary import SEPARATOR

LONGEST_JUMP = 24  # has a twin in the decoder

_TYPICAL_ENTROPY = 6.0
_SWAP_REACH = 4


class Habits(NamedTuple):
    entropy: float  # of single words, less a typical value
    orientations: list[float]  # shares: monotone, swap, jump right, jump left
    jumps: list[float]  # log odds of each jump in the source, against none

    @classmethod
    def of(cls, target: Column) -> "Habits":
        counts = np.bincount(target.words)
        shares = counts[counts > 0] / len(target.words)
        entropy = float(-(shares * np.log(shares)).sum()) - _TYPICAL_ENTROPY
        linked = (target.links != UNLINKED) | (target.words == SEPARATOR)
        ends = target.words[linked] == SEPARATOR
        places = np.where(ends, -1, target.links[linked].astype(np.int16))
        jumps = (np.diff(places) - 1)[~ends[1:]]
        jumps = jumps[jumps != -1].clip(-LONGEST_JUMP, LONGEST_JUMP)  # -1: the same word again
        widths = np.arange(-LONGEST_JUMP, LONGEST_JUMP + 1)
        seen = np.bincount(jumps + LONGEST_JUMP, minlength=len(widths)) + 20 / (1 + widths**2) ** 2
        back = widths < 0
        groups = (widths == 0) | (widths == 1), back & (widths >= -_SWAP_REACH), widths > 1
        orientations = [seen[it].sum() / seen.sum() for it in (*groups, widths < -_SWAP_REACH)]
        odds = np.log(seen / seen[LONGEST_JUMP]).clip(max=0)
        return cls(round(entropy, 4), np.round(orientations, 6).tolist(), odds.round(4).tolist())
