"""A unit's data in the terms of TMX, into which the other formats put theirs."""

import json
import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from datetime import UTC, datetime
from html import unescape
from typing import Any, NamedTuple, TypeVar

from corpora.units.codes import Attributes, Code, Edge, Segment

# The types of our own properties. The first three are also memoQ's.
KEY = "x-context"  # `msgctxt`, or a resource's name
BEFORE, AFTER = "x-context-pre", "x-context-post"
NEIGHBOURS = "x-neighbours"  # as checksums, so that removing a pair removes all of its text
PLURAL = "x-plural"  # CLDR's categories, parted by spaces
FLAGS = "x-flags"  # gettext's
DEPRECATED = "x-deprecated"

_TAG = re.compile(r"<(bpt|ept|ph|it|ut)\b[^>]*(?<!/)>.*?</\1>|<[^>]*>", re.DOTALL)
_LONGEST_CONTEXT = 10_000  # characters
_T = TypeVar("_T")


class Note(NamedTuple):
    """A `note` or a `prop`."""

    tag: str
    attributes: Attributes
    text: str


class Metadata(NamedTuple):
    attributes: Attributes = ()
    notes: tuple[Note, ...] = ()

    def get(self, name: str) -> str:
        return next((value for own, value in self.attributes if own == name), "")

    def prop(self, *kinds: str) -> str | None:
        for note in self.notes:
            if note.tag == "prop" and dict(note.attributes).get("type") in kinds:
                return note.text
        return None


class Variant(NamedTuple):
    """One language of a unit."""

    segment: Segment = ()  # none if it is just the pair's text
    metadata: Metadata = Metadata()
    language: str = ""  # none if it is the heading's


class Heading(NamedTuple):
    """What the units of a file share."""

    languages: tuple[str, str] = ("", "")  # as the file spells them
    metadata: Metadata = Metadata()


class Details(NamedTuple):
    heading: Heading = Heading()
    metadata: Metadata = Metadata()
    variants: tuple[Variant, Variant] = (Variant(), Variant())
    is_part: bool = False  # a sentence of the long unit that is stored before it

    def swapped(self) -> "Details":
        heading = self.heading._replace(languages=self.heading.languages[::-1])
        return self._replace(heading=heading, variants=self.variants[::-1])

    def language(self, side: int) -> str:
        return self.variants[side].language or self.heading.languages[side]

    def prop(self, side: int, *kinds: str) -> str | None:
        own = self.variants[side].metadata.prop(*kinds)
        return self.metadata.prop(*kinds) if own is None else own

    @property
    def key(self) -> str:
        return self.metadata.prop(KEY, "id") or ""  # the second is OmegaT's

    @property
    def plurals(self) -> list[str]:
        return (self.metadata.prop(PLURAL) or "").split()

    def neighbours(self, side: int) -> "Neighbours | None":
        """None if the file said nothing of them."""
        if marks := self.variants[side].metadata.prop(NEIGHBOURS):
            before, _, after = marks.partition(":")
            return Neighbours(before, after)
        texts = self.prop(side, BEFORE, "prev"), self.prop(side, AFTER, "next")
        if texts == (None, None):
            return None
        return Neighbours(*(checksum(_without_markup(text or "")) for text in texts))

    def change(self) -> tuple[int, str]:
        """When it was last changed, in seconds since 1970 or else 0, and by whom."""
        parts = self.metadata, *(variant.metadata for variant in self.variants)
        events = [
            (_seconds(own.get(f"{event}date", "")), event == "change", own.get(f"{event}id", ""))
            for own in (dict(part.attributes) for part in parts if part.attributes)
            for event in ("creation", "change")
        ]
        events.sort(reverse=True)
        return events[0][0] if events else 0, next((name for *_, name in events if name), "")


class Neighbours(NamedTuple):
    """Checksums of the source segments on both sides of one. At an end of a file, nothing."""

    before: str = ""
    after: str = ""

    @property
    def note(self) -> Note:
        return prop(NEIGHBOURS, ":".join(self))


def checksum(text: str) -> str:
    """Of the letters and digits alone, which tools agree on."""
    kept = "".join(filter(str.isalnum, text))
    return f"{zlib.crc32(kept.encode()):08x}" if kept else ""


def with_neighbours(
    items: Iterable[_T], text_of: Callable[[_T], str]
) -> Iterator[tuple[_T, Neighbours]]:
    held: list[_T] = []
    before = own = ""
    for item in items:
        after = checksum(text_of(item))
        if held:
            yield held.pop(), Neighbours(before, after)
        held, before, own = [item], own, after
    if held:
        yield held.pop(), Neighbours(before)


def prop(kind: str, text: str) -> Note:
    return Note("prop", (("type", kind),), text)


def stamp(event: str, date: str, author: str) -> Attributes:
    """TMX's attributes of a `creation` or a `change`, from a date in ISO 8601."""
    seconds = _seconds(date)
    moment = f"{datetime.fromtimestamp(seconds, UTC):%Y%m%dT%H%M%SZ}" if seconds else ""
    found = (f"{event}date", moment), (f"{event}id", author)
    return tuple((name, value) for name, value in found if value)


def encoded(details: Details) -> bytes:
    """Without the heading, which is stored once. Nothing if there is nothing else."""
    return b"" if details[1:] == _BARE else _json(details[1:]).encode(errors="replace")


def decoded(data: bytes, heading: Heading) -> Details:
    if not data:
        return Details(heading)
    metadata, (first, second), is_part = json.loads(data)
    return Details(heading, _metadata(metadata), (_variant(first), _variant(second)), is_part)


def encoded_heading(heading: Heading) -> str:
    return "" if heading == Heading() else _json(heading)


def decoded_heading(text: str) -> Heading:
    (first, second), metadata = json.loads(text)
    return Heading((first, second), _metadata(metadata))


_BARE = Details()[1:]
_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode


def _variant(stored: Any) -> Variant:
    pieces, metadata, language = stored
    segment = (
        piece
        if isinstance(piece, str)
        else Code(Edge(piece[0]), piece[1], _pairs(piece[2]), piece[3])
        for piece in pieces
    )
    return Variant(tuple(segment), _metadata(metadata), language)


def _metadata(stored: Any) -> Metadata:
    attributes, notes = stored
    return Metadata(
        _pairs(attributes), tuple(Note(tag, _pairs(own), text) for tag, own, text in notes)
    )


def _pairs(stored: Any) -> Attributes:
    return tuple((name, value) for name, value in stored)


def _seconds(date: str) -> int:
    try:
        moment = datetime.fromisoformat(date.strip())
        seconds = int(moment.replace(tzinfo=moment.tzinfo or UTC).timestamp())
    except (ValueError, OverflowError):
        return 0
    return seconds if 0 < seconds < 1 << 32 else 0  # memoQ writes the year 1 for never


def _without_markup(text: str) -> str:
    return unescape(_TAG.sub("", text[:_LONGEST_CONTEXT])) if text.startswith("<seg") else text
