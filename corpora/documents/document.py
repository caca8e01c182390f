"""What every format is: a file that gives units, and takes their translations back."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from corpora.documents.edits import Patched
from corpora.documents.units import Direction, Filling, Span, Unit, merged

Spell = Callable[[Filling, Patched], str]
SpellAll = Callable[[Sequence[Filling], Patched], str]


class Document:
    is_bilingual = False  # whether the translations go beside the source, and not in its place

    def __init__(self, name: str) -> None:
        self.name = name
        self.units: list[Unit] = []
        self.sources: list[str] = []  # the languages that the file declares
        self.targets: list[str] = []
        self.left: Counter[str] = Counter()  # what is not translated, by a noun in the plural
        self.notices: list[str] = []  # whatever else its translator should know
        self.direction = Direction("", "")

    def aim(self, direction: Direction) -> None:
        """Comes before a translation. The units may change, as the forms of a plural do."""
        self.direction = direction

    def accepted(self, fillings: Sequence[Filling]) -> Sequence[Filling]:
        """With the source in place of each translation that the format cannot hold."""
        return fillings


class _Place(NamedTuple):
    span: Span
    units: slice
    spell: SpellAll


class TextDocument(Document):
    """A format adds each unit with its place in the text. Places may lie inside one another."""

    def __init__(self, text: str, name: str, encoding: str | None = None) -> None:
        """`encoding` is the one that the text was read in."""
        super().__init__(name)
        self.text, self.encoding = text, encoding
        self._places: list[_Place] = []
        self.read()

    def read(self) -> None:
        raise NotImplementedError

    def reread(self) -> None:
        """For a format whose units depend on the direction."""
        self.units, self._places, self.left, self.notices = [], [], Counter(), []
        self.read()

    def add(self, unit: Unit, span: Span, spell: Spell) -> None:
        """A text that its translation leaves as it was keeps its spelling too."""

        def respelt(fillings: Sequence[Filling], patched: Patched) -> str:
            is_same = is_unchanged([unit], fillings)
            return patched.slice(*span) if is_same else spell(fillings[0], patched)

        self.add_all([unit], span, respelt)

    def add_all(self, units: Sequence[Unit], span: Span, spell: SpellAll) -> None:
        """Units that are written together."""
        first = len(self.units)
        self.units += units
        self._places.append(_Place(span, slice(first, len(self.units)), spell))

    def amend(self, patched: Patched, fillings: Sequence[Filling]) -> None:
        """Changes outside the units, such as that of the file's language. They are made first."""

    def filled(self, fillings: Sequence[Filling]) -> str:
        """The file's text, given a filling for each unit."""
        patched = Patched(self.text)
        self.amend(patched, fillings)
        inside_out = sorted(self._places, key=lambda place: (place.span[1], -place.span[0]))
        for span, units, spell in inside_out:
            patched.replace(*span, spell(fillings[units], patched))
        return patched.slice(0, len(self.text))


def is_unchanged(units: Sequence[Unit], fillings: Sequence[Filling]) -> bool:
    pairs = zip(units, fillings, strict=True)
    return all(merged(unit.pieces) == merged(filling.pieces) for unit, filling in pairs)


def shares(
    documents: Sequence[Document], fillings: Sequence[Filling]
) -> Iterator[Sequence[Filling]]:
    """For documents whose units were translated in a row, the fillings of each."""
    first = 0
    for document in documents:
        yield fillings[first : (first := first + len(document.units))]
