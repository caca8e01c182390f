"""Long synthetic text: a real text, and then copies of it with varied words."""

from array import array
from collections import defaultdict
from itertools import count
from math import sqrt
from pathlib import Path
from string import ascii_lowercase

import numpy as np

_KEPT_WORDS = 100  # the commonest, which carry the grammar
_SWAPPED_SHARE = 0.15  # of the other words' occurrences
_SWAP_RANKS = 50
_BLOCK = 1 << 20  # tokens


def write_varied(original: Path, path: Path, lines: int, seed: int) -> None:
    """Each copy respells rare words, so that the vocabulary grows as the root of the length
    (Heaps' law), and swaps some words for others about as frequent, which makes new n-grams.
    """
    spellings, tokens = _read_tokens(original)
    line_ends = np.flatnonzero(tokens == 0) + 1
    ranked = np.argsort(-np.bincount(tokens), kind="stable")
    ranked = ranked[[spellings[it].decode().strip().isalpha() for it in ranked]][_KEPT_WORDS:]
    ranks = np.full(len(spellings), -1)
    ranks[ranked] = np.arange(len(ranked))
    rare, chance = ranked[len(ranked) // 2 :], np.random.default_rng(seed)

    with path.open("wb") as file:
        for copy, written in enumerate(range(0, lines, len(line_ends))):
            words = np.array(spellings, dtype=object)
            if copy:
                ending = "".join(ascii_lowercase[int(digit)] for digit in str(copy))
                new_words = int(len(ranked) * (sqrt(copy + 1) - sqrt(copy)))
                for word in chance.choice(rare, new_words, replace=False):
                    words[word] = words[word][:-1] + f"q{ending} ".encode()
            wanted = tokens[: line_ends[: lines - written][-1]]
            for begin in range(0, len(wanted), _BLOCK):
                block = wanted[begin : begin + _BLOCK].copy()
                if copy:
                    at = np.flatnonzero(chance.random(len(block)) < _SWAPPED_SHARE)
                    at = at[ranks[block[at]] >= 0]
                    steps = chance.integers(-_SWAP_RANKS, _SWAP_RANKS + 1, len(at))
                    block[at] = ranked.take(np.abs(ranks[block[at]] + steps), mode="clip")
                file.write(b"".join(words[block].tolist()).replace(b" \n", b"\n"))


def _read_tokens(path: Path) -> tuple[list[bytes], np.typing.NDArray[np.intc]]:
    """Token 0 ends a line. The other spellings end in a space."""
    numbers: defaultdict[bytes, int] = defaultdict(count(1).__next__)
    tokens = array("i")
    with path.open("rb") as file:
        for line in file:
            tokens.extend(map(numbers.__getitem__, line.split()))
            tokens.append(0)
    return [b"\n", *(word + b" " for word in numbers)], np.frombuffer(tokens, np.intc)
