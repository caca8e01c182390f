"""Which of the served languages a text is in."""

from collections.abc import Iterable
from math import log1p
from typing import NamedTuple

from corpora.tokens import Kind, tokenize
from translator.server.service import Direction

_MOST_CHARACTERS = 2000


class Guess(NamedTuple):
    known: float  # the share of the text's words that the source side has
    frequency: float  # settles ties, as each side quotes words of the other
    direction: Direction


def ranked_guesses(directions: Iterable[Direction], text: str) -> list[Guess]:
    """The likeliest source first; on a tie, the first given."""
    keys = {it.key for it in tokenize(text.lstrip()[:_MOST_CHARACTERS]) if it.kind == Kind.WORD}
    guesses = [_guess(direction, sorted(keys)) for direction in directions]
    return sorted(guesses, key=lambda it: (-it.known, -it.frequency))


def _guess(direction: Direction, keys: list[str]) -> Guess:
    snapshot = direction.translator.index.snapshot()
    side = snapshot.languages.index(direction.source)
    spelled_like = snapshot.vocabularies[side].spelled_like
    counts = [sum(snapshot.view.count(side, [it]) for it in spelled_like(key)) for key in keys]
    known = sum(map(bool, counts)) / max(1, len(keys))
    return Guess(known, sum(map(log1p, counts)), direction)
