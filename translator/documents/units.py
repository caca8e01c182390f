"""What a format hands over for translation, and what it gets back."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple, Protocol

from corpora.units.codes import Segment, as_segment, words_of
from corpora.units.details import Neighbours
from translator.documents.arguments import Syntax
from translator.methods.drafts import DraftWarning


class Role(Enum):
    OPENS = auto()
    CLOSES = auto()
    ALONE = auto()
    BREAK = auto()  # of a line, as `<br>` is
    WRAP = auto()  # a break that is known to lie inside a sentence


@dataclass(frozen=True, slots=True, eq=False)
class Code:
    """Markup within text, as the file spells it. Two codes that look alike are still two."""

    markup: str
    role: Role = Role.ALONE
    key: str = ""  # shared by the two halves of a pair


Piece = str | Code


class Plural(NamedTuple):
    """One form of a gettext plural."""

    rule: str  # the `Plural-Forms` header
    form: int
    texts: tuple[str, str]  # the entry's singular and plural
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
    is_repeat: bool = False  # a further plural form from the text of the unit before it


class Filling(NamedTuple):
    """A unit's translation, with each of its codes once."""

    pieces: Sequence[Piece]
    match: int
    warnings: Sequence[DraftWarning] = ()


class Direction(NamedTuple):
    source: str
    target: str


class Document(Protocol):
    units: list[Unit]
    sources: list[str]  # the languages that the file declares
    targets: list[str]

    def filled(self, fillings: Sequence[Filling], direction: Direction) -> str:
        """The file's text, given a filling for each unit."""


def has_letters(pieces: Iterable[Piece]) -> bool:
    return any(map(str.isalpha, words_of(pieces)))


def merged(pieces: Iterable[Piece]) -> list[Piece]:
    """With no empty text, and no two texts in a row."""
    return list(as_segment(pieces))


def written(pieces: Iterable[Piece], escape: Callable[[str], str] = str) -> str:
    return "".join(escape(it) if isinstance(it, str) else it.markup for it in pieces)
