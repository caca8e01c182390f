"""Units as lines, and the lines that one sentence runs over as one passage."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corpora.documents.nesting import is_balanced, margins
from corpora.documents.units import Code, Piece, Role, Unit, merged
from corpora.units.codes import words_of
from translator.documents.tagged_line import TaggedLine
from translator.pipeline.messages.syntax import has_choices
from translator.pipeline.text.seams import continues
from translator.pipeline.text.usage import Usage

LINE_BREAK = re.compile(r"(\r\n?|\n)")

_MOST_UNITS = 8  # in a passage; subtitles without punctuation would all be one


class Line(NamedTuple):
    unit: int
    pieces: Sequence[Piece]
    gap: str  # the line break after it, with the spaces on both sides


class Passage:
    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        self.spans_units = lines[0].unit != lines[-1].unit
        # The italics around a whole cue stay with that cue.
        self._parts = [
            margins(line.pieces) if self.spans_units else ([], line.pieces, []) for line in lines
        ]
        pieces = [piece for _, core, _ in self._parts for piece in (*core, Code("", Role.WRAP))]
        self.tagged = TaggedLine(pieces[:-1])

    def restored(self, draft: str) -> list[list[Piece]] | None:
        """The draft as lines, or None if one would be empty or would break its file."""
        pieces = self.tagged.restored(draft)
        if pieces is None:
            return None
        cores: list[list[Piece]] = [[]]
        for piece in pieces:
            if isinstance(piece, Code) and piece.role is Role.WRAP:
                cores.append([])
            else:
                cores[-1].append(piece)
        if len(cores) != len(self.lines):
            return None
        if len(cores) > 1 and not all(words_of(core).strip() for core in cores):
            return None
        if self.spans_units and not all(map(is_balanced, cores)):
            return None
        pairs = zip(self._parts, cores, strict=True)
        return [[*before, *core, *after] for (before, _, after), core in pairs]


def passages(units: Sequence[Unit], usage: Usage | None) -> Iterator[Passage]:
    lines: list[Line] = []
    for line in (line for at, unit in enumerate(units) for line in _lines(at, unit)):
        if lines and not (
            _may_join(lines, line, units)
            and continues(words_of(lines[-1].pieces), words_of(line.pieces), usage)
        ):
            yield Passage(lines)
            lines = []
        lines.append(line)
    if lines:
        yield Passage(lines)


def _may_join(lines: Sequence[Line], line: Line, units: Sequence[Unit]) -> bool:
    last = lines[-1]
    if last.unit == line.unit:
        return True
    cores = (margins(own.pieces)[1] for own in (last, line))
    is_short = line.unit - lines[0].unit < _MOST_UNITS
    return units[last.unit].runs_on and is_short and all(map(is_balanced, cores))


def _lines(number: int, unit: Unit) -> Iterator[Line]:
    """An ICU message is one line, however it is laid out."""
    if has_choices(words_of(unit.pieces)):
        yield Line(number, unit.pieces, "")
        return
    line: list[Piece] = []
    for piece in merged(unit.pieces):
        if isinstance(piece, Code):
            line.append(piece)
            continue
        text, *rest = LINE_BREAK.split(piece)
        for line_break, following in zip(rest[::2], rest[1::2], strict=True):
            words, indented = text.rstrip(), following.lstrip()
            gap = text[len(words) :] + line_break + following[: len(following) - len(indented)]
            yield Line(number, [*line, words], gap)
            line, text = [], indented
        line.append(text)
    yield Line(number, line, "")
