"""The line of a translated file that each warning is about."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from corpora.documents.resources.values import unescaped
from corpora.documents.units import Filling, Unit, plain_text
from translator.methods.drafts import WarningKind

_QUOTED = 40  # characters
_PRIVATE_USE = range(0xF0000, 0x10FFFE)
_MARK_OR_LINE_END = re.compile(r"[\U000f0000-\U0010fffd]|\\uDB[89A-F].\\uD[C-F]..|\r\n?|\n")


@dataclass(frozen=True, slots=True)
class FileWarning:
    kind: WarningKind
    message: str
    # From 1: where the translation that it is about begins, or in an office file its paragraph.
    line: int


def in_paragraphs(units: Sequence[Unit], fillings: Sequence[Filling]) -> tuple[FileWarning, ...]:
    """Nobody can count paragraphs, so each message begins with words to search for."""
    originals = (own for unit, own in zip(units, fillings, strict=True) if not unit.is_repeat)
    return tuple(
        FileWarning(WarningKind(kind), f"In “{_opening(filling)}”: {message}", number)
        for number, filling in enumerate(originals, 1)
        for kind, message in filling.warnings
    )


def _opening(filling: Filling) -> str:
    text = " ".join(plain_text(filling.pieces).split())
    return text if len(text) <= _QUOTED else f"{text[:_QUOTED].rsplit(' ', 1)[0]}…"


def located(
    fillings: Sequence[Filling], write: Callable[[Sequence[Filling]], str], text: str, offset: int
) -> tuple[FileWarning, ...]:
    """`write` made `text` of the fillings, and `offset` lines were then added at its top.

    Only a format knows where it puts a filling and how it wraps it. So it writes the file again,
    with a private character in place of the first letter of each filling that has a warning.
    """
    waiting = [at for at, filling in enumerate(fillings) if filling.warnings]
    if not waiting:
        return ()
    taken = set(text)
    unused = (mark for mark in map(chr, _PRIVATE_USE) if mark not in taken)
    # A file that uses them all still gets its warnings, though perhaps with a wrong line.
    free = list(islice(unused, len(waiting))) or list(map(chr, _PRIVATE_USE))
    found: list[FileWarning] = []
    for start in range(0, len(waiting), len(free)):
        marks = dict(zip(free, waiting[start:], strict=False))
        marked = list(fillings)
        for mark, at in marks.items():
            marked[at] = _marked(fillings[at], mark)
        for mark, line in _lines_of_marks(write(marked)):
            if mark in marks:
                warnings = fillings[marks.pop(mark)].warnings
                found += [
                    FileWarning(WarningKind(kind), message, line + offset)
                    for kind, message in warnings
                ]
    return tuple(sorted(found, key=lambda warning: warning.line))


def _marked(filling: Filling, mark: str) -> Filling:
    pieces = list(filling.pieces)
    for at, piece in enumerate(pieces):
        if isinstance(piece, str) and (letter := re.search(r"[^\W_]", piece)):
            pieces[at] = piece[: letter.start()] + mark + piece[letter.end() :]
            return filling._replace(pieces=pieces)
    return filling._replace(pieces=[*pieces, mark])


def _lines_of_marks(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for found in _MARK_OR_LINE_END.findall(text):
        if found[0] in "\r\n":
            line += 1
        else:
            yield unescaped(found), line
