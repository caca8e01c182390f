"""Words that translate each other in two twins, as a first alignment shows them (Moore 2002)."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain, product

from corpora.tokens import strip_accents

# The start of a word stands for all its forms, and a Han character for a word.
_STEM = re.compile(
    r"([\u3400-\u9fff]|[\u30a0-\u30ff]{2,3}|[^\W\d_\u3040-\u9fff]{2,5})[^\W\d_\u3040-\u9fff]*"
)
_MOST_PAIRS = 3000
_MOST_WORDS = 60
_LEAST_COUNT = 3
_LEAST_DICE = 0.5


class Lexicon:
    def __init__(self, pairs: Sequence[tuple[str, str]] = ()) -> None:
        stems = [
            (_stems(first), _stems(second))
            for first, second in pairs[:: len(pairs) // _MOST_PAIRS + 1]
        ]
        counts = [Counter(chain.from_iterable(own[side] for own in stems)) for side in (0, 1)]
        together: Counter[tuple[str, str]] = Counter()
        for sides in stems:
            first, second = (
                [stem for stem in own if count[stem] >= _LEAST_COUNT][:_MOST_WORDS]
                for own, count in zip(sides, counts, strict=True)
            )
            together.update(product(first, second))
        dice = {
            pair: 2 * count / (counts[0][pair[0]] + counts[1][pair[1]])
            for pair, count in together.items()
            if count >= _LEAST_COUNT
        }
        self._names: tuple[dict[str, str], dict[str, str]] = {}, {}
        for one, other in sorted(dice, key=dice.__getitem__, reverse=True):
            is_free = one not in self._names[0] and other not in self._names[1]
            if is_free and dice[one, other] >= _LEAST_DICE:
                self._names[0][one] = self._names[1][other] = f"={one}"

    def clues(self, side: int, text: str) -> list[str]:
        """A word and its translation give the same one."""
        names = self._names[side]
        return [names[stem] for stem in _stems(text) if stem in names] if names else []


def _stems(text: str) -> list[str]:
    return list(dict.fromkeys(_STEM.findall(strip_accents(text.lower()))))
