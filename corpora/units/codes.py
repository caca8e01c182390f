"""Inline codes, and which code of a translation answers to which of its source."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from enum import IntEnum
from html import escape, unescape
from itertools import groupby
from typing import NamedTuple, TypeVar

Attributes = tuple[tuple[str, str], ...]
_Code = TypeVar("_Code")  # a document has its own kind

# These hold a document's own markup, or nothing. Any other element is put around text.
_CLOSED = frozenset({"bpt", "ept", "it", "ut", "ph", "x", "bx", "ex", "sc", "ec", "sm", "em", "cp"})
_TAG = re.compile(r"<[^>]*>")
_IN_ATTRIBUTE = str.maketrans({'"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"})


class Edge(IntEnum):
    ALONE = 0
    OPENS = 1
    CLOSES = 2


class Code(NamedTuple):
    """An element of TMX or XLIFF, or one tag of it. Without a `tag`, it is all `content`."""

    edge: Edge
    tag: str = ""
    attributes: Attributes = ()
    content: str = ""  # as XML

    @property
    def name(self) -> str:
        return self.tag.rpartition(":")[2]

    @property
    def wraps(self) -> bool:
        return bool(self.tag) and wraps(self.name)

    def get(self, *names: str) -> str:
        """The first of these attributes that it has."""
        own = dict(self.attributes)
        return next((own[name] for name in names if name in own), "")

    @property
    def native(self) -> str:
        """What stood in the document, if the code tells."""
        return unescape(_TAG.sub("", self.content)) or self.get("equiv-text", "equiv")

    @property
    def xml(self) -> str:
        if not self.tag:
            return self.content
        opening = f"<{self.tag}{xml_attributes(self.attributes)}"
        if self.wraps:
            return f"</{self.tag}>" if self.edge == Edge.CLOSES else f"{opening}>"
        return f"{opening}>{self.content}</{self.tag}>" if self.content else f"{opening}/>"


Segment = tuple[str | Code, ...]  # with no empty text, and no two texts in a row


def wraps(name: str) -> bool:
    return name not in _CLOSED


def xml_text(text: str) -> str:
    return escape(text, quote=False).replace("\r", "&#13;")  # a parser would make it LF


def xml_attributes(attributes: Iterable[tuple[str, str]]) -> str:
    quoted = ((name, escape(value, False).translate(_IN_ATTRIBUTE)) for name, value in attributes)
    return "".join(f' {name}="{value}"' for name, value in quoted)


def as_segment(pieces: Iterable[str | _Code]) -> tuple[str | _Code, ...]:
    joined: list[str | _Code] = []
    for is_text, run in groupby(filter(None, pieces), lambda piece: isinstance(piece, str)):
        own = list(run)
        joined += ["".join(map(str, own))] if is_text else own
    return tuple(joined)


def codes_of(segment: Segment) -> list[Code]:
    return [piece for piece in segment if isinstance(piece, Code)]


def words_of(pieces: Iterable[object]) -> str:
    return "".join(piece for piece in pieces if isinstance(piece, str))


def spelling(piece: str | Code) -> str:
    return piece if isinstance(piece, str) else piece.native or piece.xml


def as_written(segment: Segment) -> str:
    """As it stood in its document: `Delete %d files`."""
    return "".join(map(spelling, segment))


def outline(segment: Segment) -> str:
    """With one sign for any code."""
    return "".join(piece if isinstance(piece, str) else "\ufffc" for piece in segment)


def openers(codes: list[Code]) -> dict[int, int]:
    """For each code that closes a pair, the place of the one that opened it."""
    found: dict[int, int] = {}
    waiting: dict[Hashable, list[int]] = defaultdict(list)
    for at, code in enumerate(codes):
        pair = code.tag if code.wraps else (code.get("i", "startRef", "rid", "id"),)
        if code.edge == Edge.OPENS:
            waiting[pair].append(at)
        elif code.edge == Edge.CLOSES and waiting[pair]:
            found[at] = waiting[pair].pop()
    return found


def partners(source: list[Code], target: list[Code]) -> dict[int, int]:
    """For the codes of a translation, by their places, the places of the same codes in its source.

    Some tools number codes by position, so what a code holds counts for more than its number.
    """
    source_pairs, target_pairs = openers(source), openers(target)
    found: dict[int, int] = {}
    for identity in _IDENTITIES:
        free: dict[Hashable, list[int]] = defaultdict(list)
        taken = {*found.values(), *source_pairs}
        for at, code in reversed(list(enumerate(source))):
            if at not in taken and (key := identity(code)) is not None:
                free[code.edge, key].append(at)
        for at, code in enumerate(target):
            places = free[code.edge, identity(code)]
            if places and at not in found and at not in target_pairs:
                found[at] = places.pop()
    closers = {opener: at for at, opener in source_pairs.items()}
    for at, opener in target_pairs.items():
        if found.get(opener) in closers:
            found[at] = closers[found[opener]]
    return found


def _number(code: Code) -> str:
    return code.get("x", "id", "startRef")


_IDENTITIES: tuple[Callable[[Code], Hashable | None], ...] = (
    lambda code: (_number(code), code.native) if _number(code) else None,
    lambda code: code.native or None,
    lambda code: _number(code) or None,
    lambda code: None if _number(code) else code.name,
)
