"""A text that rules have changed, and where its tokens went."""

from collections.abc import Iterable
from typing import NamedTuple

from corpora.tokens import Token
from translator.methods.drafts import Link


class Rewritten(NamedTuple):
    text: str
    moves: list[Link]  # from each old token to the new one, in the new order

    @classmethod
    def of(cls, tokens: Iterable[tuple[Token, str, str]]) -> "Rewritten":
        """From each old token, with its new space and its new text."""
        pieces, moves, size = [], [], 0
        for token, space, text in tokens:
            pieces.append(space + text)
            size += len(pieces[-1])
            moves.append(Link(token.start, token.end, size - len(text), size))
        return cls("".join(pieces), moves)
