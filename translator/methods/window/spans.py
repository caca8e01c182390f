"""Pieces of the input, with their candidates."""

from collections.abc import Sequence
from typing import NamedTuple

Keys = tuple[str, ...]
Ids = tuple[int, ...]
Ranked = Sequence[tuple[Ids, float]]  # candidates and their scores, best first


class Span(NamedTuple):
    """Tokens of the input, and their candidates. Without any, they pass through."""

    begin: int
    end: int
    ranked: Ranked = ()

    @property
    def best_words(self) -> Ids:
        return self.ranked[0][0] if self.ranked else ()

    @property
    def best_score(self) -> float:
        return self.ranked[0][1]
