"""A document's units as sentences, with the codes that stand for something."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corpora.documents.nesting import margins
from corpora.documents.units import Code, Piece, Role, Unit, merged, plain_text
from corpora.scripts import is_unspaced
from corpora.sentences.splitting import sentence_spans


class Sentence(NamedTuple):
    pieces: Sequence[Piece]
    text: str
    place: int  # the number of its unit


def sentences_of(unit: Unit, place: int) -> list[Sentence]:
    """Formatting is of use only where a translation would ask for it: in a whole unit."""
    kept = (
        piece for piece in unit.pieces if isinstance(piece, str) or piece.role is not Role.ANCHOR
    )
    pieces = margins(list(kept))[1]
    spans = sentence_spans(plain_text(pieces))
    parts = (
        [_stripped(pieces)] if len(spans) == 1 else [list(_within(pieces, *own)) for own in spans]
    )
    return [Sentence(part, " ".join(plain_text(part).split()), place) for part in parts]


def joined(parts: Sequence[Sequence[Piece]]) -> list[Piece]:
    pieces: list[Piece] = []
    for part in parts:
        last = plain_text(pieces[-2:])[-1:]
        pieces += [" " * bool(last and not is_unspaced(last)), *part]
    return merged(pieces)


def _within(pieces: Sequence[Piece], begin: int, end: int) -> Iterator[Piece]:
    at = 0
    for piece in pieces:
        if isinstance(piece, str):
            yield piece[max(begin - at, 0) : max(end - at, 0)]
        elif begin <= at < end and piece.role in (Role.ALONE, Role.BREAK):
            yield piece
        at += len(plain_text([piece]))


def _stripped(pieces: list[Piece]) -> list[Piece]:
    first, last = pieces[0], pieces[-1]
    pieces[-1] = last if isinstance(last, Code) else last.rstrip()
    pieces[0] = first if isinstance(first, Code) else str(pieces[0]).lstrip()
    return pieces
