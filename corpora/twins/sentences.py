"""A document's units as sentences, with the codes that stand for something."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corpora.documents.nesting import margins
from corpora.documents.units import (
    Code,
    Piece,
    Role,
    Unit,
    has_letters,
    merged,
    plain_text,
    stripped,
)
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
    sentences = []
    for line in _lines(pieces):
        spans = sentence_spans(plain_text(line))
        is_whole = len(spans) == 1 and len(line) == len(pieces)
        sentences += [stripped(line)] if is_whole else [list(_within(line, *own)) for own in spans]
    return [
        Sentence(own, " ".join(shown(own).split()), place) for own in sentences if has_letters(own)
    ]


def shown(pieces: Sequence[Piece]) -> str:
    return plain_text(own.shown or own if isinstance(own, Code) else own for own in pieces)


def _lines(pieces: Sequence[Piece]) -> list[list[Piece]]:
    """Where only one twin has a break, its two lines are joined again."""
    lines: list[list[Piece]] = [[]]
    for piece in pieces:
        if isinstance(piece, Code) and piece.role is Role.BREAK:
            lines.append([])
        else:
            lines[-1].append(piece)
    return lines


def joined(parts: Sequence[Sequence[Piece]]) -> list[Piece]:
    pieces: list[Piece] = []
    for part in parts:
        last = plain_text(pieces)[-1:]
        pieces += [" " * bool(last and not is_unspaced(last)), *part]
    return merged(pieces)


def _within(pieces: Sequence[Piece], begin: int, end: int) -> Iterator[Piece]:
    at = 0
    for piece in pieces:
        if isinstance(piece, str):
            yield piece[max(begin - at, 0) : max(end - at, 0)]
        elif begin <= at < end and piece.role is Role.ALONE:
            yield piece
        at += len(plain_text([piece]))
