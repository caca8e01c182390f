"""Changing a few places in a file's text, so that the rest stays as it was written."""

import re
from bisect import bisect_left, insort
from collections.abc import Callable, Iterable, Mapping
from html import escape
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from corpora.documents.units import Piece

_TAG_NAME = re.compile(r"<[^\s/>]*")
_ATTRIBUTE = re.compile(r"""\s*([^\s/>=]+)(?:\s*=\s*("[^"]*"|'[^']*'|[^\s>]*))?""")


class Edit(NamedTuple):
    begin: int
    end: int
    text: str


class Patched:
    """A text with edits that may lie inside one another. The outer one counts."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._spans: list[tuple[int, int]] = []  # the end is negative, so the longest comes first
        self._new: dict[tuple[int, int], str] = {}

    def replace(self, begin: int, end: int, text: str) -> None:
        if (begin, -end) not in self._new:
            insort(self._spans, (begin, -end))
        self._new[begin, -end] = text

    def slice(self, begin: int, end: int) -> str:
        """With the edits that lie within it."""
        pieces: list[str] = []
        spans = self._spans
        at = bisect_left(spans, (begin, -end))
        while at < len(spans) and spans[at][0] < end:
            start, stop = spans[at][0], -spans[at][1]
            if begin <= start and stop <= end:
                pieces += (self._text[begin:start], self._new[spans[at]])
                begin = stop
            at += 1
        return "".join(pieces) + self._text[begin:end]

    def written(self, pieces: Iterable["Piece"], escape: Callable[[str], str] = str) -> str:
        """Text and codes, with the edits that lie within the codes."""
        return "".join(
            escape(piece)
            if isinstance(piece, str)
            else (self.slice(*piece.span) if piece.span else piece.markup)
            for piece in pieces
        )


def edited(text: str, edits: Iterable[Edit]) -> str:
    """The edits must not overlap."""
    pieces: list[str] = []
    done = 0
    for begin, end, new in sorted(edits, key=lambda edit: edit[:2]):
        pieces += (text[done:begin], new)
        done = end
    return "".join(pieces) + text[done:]


def line_end_of(text: str) -> str:
    first = re.search(r"\r\n?|\n", text)
    return first[0] if first else "\n"


def attribute_spans(text: str, begin: int, end: int) -> dict[str, tuple[int, int]]:
    """Where the values of a start tag's attributes stand, with their quotes."""
    name = _TAG_NAME.match(text, begin)
    found = list(_ATTRIBUTE.finditer(text, name.end() if name else begin, end))
    return {own[1].lower(): own.span(2) for own in reversed(found) if own[2]}


def with_attributes(tag: str, values: Mapping[str, str | None]) -> str:
    """A start tag, with attributes replaced in place, added at the end, or for None removed."""
    missing = {name.lower(): name for name in values}
    edits = []
    name = _TAG_NAME.match(tag)
    end = name.end() if name else 0
    for found in _ATTRIBUTE.finditer(tag, end):
        end = found.end()
        if key := missing.pop(found[1].lower(), None):
            if (value := values[key]) is None:
                edits.append(Edit(*found.span(), ""))
            else:
                edits.append(Edit(found.start(1), end, f'{found[1]}="{in_quotes(value)}"'))
    new = ((key, values[key]) for key in missing.values())
    added = "".join(f' {key}="{in_quotes(value)}"' for key, value in new if value is not None)
    return edited(tag, [*edits, Edit(end, end, added)])


def in_quotes(value: str) -> str:
    """As it is written between an attribute's double quotes."""
    return escape(value, quote=False).replace('"', "&quot;")
