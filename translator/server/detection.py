"""Which of the served languages a text is in."""

from collections.abc import Iterable
from math import log1p
from typing import NamedTuple

from corpora.tokens import Kind
from translator.server.service import Direction

_MOST_CHARACTERS = 2000


class Guess(NamedTuple):
    known: float  # the share of the text's words that the source side has
    frequency: float  # settles ties, as each side quotes words of the other
    direction: Direction


def ranked_guesses(directions: Iterable[Direction], text: str) -> list[Guess]:
    """The likeliest source first; on a tie, the first given."""
    guesses = [_guess(direction, text.lstrip()[:_MOST_CHARACTERS]) for direction in directions]
    return sorted(guesses, key=lambda it: (-it.known, -it.frequency))


def _guess(direction: Direction, text: str) -> Guess:
    snapshot = direction.translator.index.snapshot()
    side = snapshot.languages.index(direction.source)
    keys = sorted({word.key for word in snapshot.tokenizers[side](text) if word.kind == Kind.WORD})
    spelled_like = snapshot.vocabularies[side].spelled_like
    counts = [sum(snapshot.view.count(side, [it]) for it in spelled_like(key)) for key in keys]
    known = sum(map(bool, counts)) / max(1, len(keys))
    return Guess(known, sum(map(log1p, counts)), direction)
