"""What a format hands over for translation, and what it gets back."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from corpora.documents.arguments import Syntax
from corpora.units import codes
from corpora.units.codes import Segment, as_segment, words_of
from corpora.units.details import Neighbours

Span = tuple[int, int]


class Role(Enum):
    OPENS = auto()
    CLOSES = auto()
    ALONE = auto()  # stands for something, and moves as a word does
    ANCHOR = auto()  # takes no part in the sentence, and stays beside the word that it touches
    BREAK = auto()  # of a line, as `<br>` is
    WRAP = auto()  # a break that is known to lie inside a sentence


@dataclass(frozen=True, slots=True, eq=False)
class Code:
    """Markup within text. Two codes that look alike are still two."""

    markup: str  # as the file spells it, or else a short name for it
    role: Role = Role.ALONE
    key: str = ""  # shared by the two halves of a pair, and by anchors that must keep their order
    span: Span | None = None  # its place in the file, where other units may lie inside it
    shown: str = ""  # what a reader sees of a field


Piece = str | Code


class Plural(NamedTuple):
    """One of the forms that a message has in the target language."""

    category: str  # CLDR's
    texts: tuple[str, ...]  # all the forms of the source
    is_one_of_many: bool  # whether other forms have the same source text


class Context(NamedTuple):
    """Where a unit stands, as the reader of its format would store it."""

    neighbours: Neighbours
    key: str = ""
    id: str = ""
    segment: Segment = ()  # if that differs from its pieces
    formats: Sequence[str] = ()  # gettext's flags
    plural: Plural | None = None


class Unit(NamedTuple):
    """Text that is translated together. It keeps its line breaks."""

    pieces: Sequence[Piece]
    syntaxes: Sequence[Syntax] = ()  # of the arguments that a program will fill in
    runs_on: bool = False  # whether its last sentence may end in the next unit
    context: Context | None = None  # by default, the units beside it
    is_repeat: bool = False  # a further plural form, or a spare copy, of what came before
    kind: str = ""  # such as a heading or a cell, which its translation will be too


class Remark(NamedTuple):
    """A warning about a translation."""

    kind: str
    message: str


class Filling(NamedTuple):
    """A unit's translation, with each of its codes once."""

    pieces: Sequence[Piece]
    match: int
    warnings: Sequence[Remark] = ()
    is_confirmed: bool = False  # by a person, so that it is not marked for review


class Direction(NamedTuple):
    source: str
    target: str


_EDGES = {Role.OPENS: codes.Edge.OPENS, Role.CLOSES: codes.Edge.CLOSES}
_BREAK = ("type", "lb")


def has_letters(pieces: Iterable[Piece]) -> bool:
    return any(map(str.isalpha, words_of(pieces)))


def merged(pieces: Iterable[Piece]) -> list[Piece]:
    """With no empty text, and no two texts in a row."""
    return list(as_segment(pieces))


def stripped(pieces: Iterable[Piece]) -> list[Piece]:
    """With no white space at either end."""
    own: list[Piece] = merged(pieces) or [""]
    if isinstance(first := own[0], str):
        own[0] = first.lstrip()
    if isinstance(last := own[-1], str):
        own[-1] = last.rstrip()
    return own


def written(pieces: Iterable[Piece], escape: Callable[[str], str] = str) -> str:
    return "".join(escape(it) if isinstance(it, str) else it.markup for it in pieces)


def plain_text(pieces: Iterable[Piece]) -> str:
    """Emphasis may stand inside a word, but a lone code, such as a break, parts words."""
    return "".join(
        piece if isinstance(piece, str) else " " * (piece.role in (Role.ALONE, Role.BREAK))
        for piece in pieces
    )


def as_stored(pieces: Iterable[Piece]) -> Segment:
    """As the index keeps a text with codes."""

    def stored(code: Code) -> codes.Code:
        attributes = (("id", code.key), *[_BREAK] * (code.role is Role.BREAK))
        edge = _EDGES.get(code.role, codes.Edge.ALONE)
        return codes.Code(edge, "", attributes, codes.xml_text(code.markup))

    return as_segment(piece if isinstance(piece, str) else stored(piece) for piece in pieces)
