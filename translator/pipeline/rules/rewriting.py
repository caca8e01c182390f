"""A text that rules have changed, and where its tokens went."""

from collections.abc import Iterable
from typing import NamedTuple

from corpora.tokens import Token
from translator.methods.drafts import Link


class Rewrite(NamedTuple):
    """An old token, with its new space and its new text."""

    token: Token
    space: str
    text: str


class Rewritten(NamedTuple):
    text: str
    moves: list[Link]  # from each old token to the new one, in the new order

    @classmethod
    def of(cls, rewrites: Iterable[Rewrite]) -> "Rewritten":
        pieces, moves, size = [], [], 0
        for token, space, text in rewrites:
            pieces.append(space + text)
            size += len(pieces[-1])
            moves.append(Link(token.start, token.end, size - len(text), size))
        return cls("".join(pieces), moves)
