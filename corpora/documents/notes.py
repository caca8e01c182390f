"""Warnings as the comments of a file, worded so that a later run knows its own."""

import re
from collections.abc import Collection, Iterable

from corpora.documents.units import Remark

_HEADING = re.compile(r"\s*Locution warning \(\w+(?:, (?P<part>.*?))?\): ")
# What would end a comment's line, or is not allowed in XML.
_UNWRITABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]+")


def notes_of(warnings: Iterable[Remark], part: str) -> list[str]:
    """One line each. `part` names the plural form or the segment, in an entry that has several."""
    where = f", {part}" if part else ""
    notes = (f"Locution warning ({warning.kind}{where}): {warning.message}" for warning in warnings)
    return list(dict.fromkeys(_UNWRITABLE.sub(" ", note) for note in notes))


def is_stale(note: str, parts: Collection[str]) -> bool:
    """Whether a note warns of an earlier draft of one of these parts."""
    heading = _HEADING.match(note)
    return heading is not None and (heading["part"] or "") in parts
