"""What XLIFF and its dialects say about a segment: its review, its dates, its notes."""

import re
from collections.abc import Iterator, Mapping

from lxml.etree import _Element as Element

from corpora.formats.xml_inline import attributes_of
from corpora.formats.xml_parsing import local_name
from corpora.units.codes import Attributes
from corpora.units.details import KEY, Metadata, Note, prop, stamp

__all__ = ["is_reviewed", "metadata_of"]

_APPROVED = ("reviewed", "final", "signed-off")
_SUGGESTIONS = ("mt-suggestion", "leveraged-mt", "fuzzy-match")
_WAITING = ("initial", "needs-", "rejected", "x-needs", "x-rejected")
_TRADOS_CONFIRMED = ("Translated", "ApprovedTranslation", "ApprovedSignOff")
_MEMOQ_CONFIRMED = ("ManuallyConfirmed", "Reviewer1Confirmed", "Proofread", "Ackknowledged")
_TRADOS_DATE = re.compile(r"(\d\d)/(\d\d)/(\d{4}) (.*)")  # the month comes first in any locale
_OWN_NOTES = ("Locution", "locution:warning")


def is_reviewed(target: Element, unit: Element, definition: Element | None, is_copy: bool) -> bool:
    """A target is trusted unless something says otherwise. A tool's own status counts first.

    `definition` is Trados's `sdl:seg`.
    """
    own = dict(attributes_of(unit))
    if definition is not None and (definition.get("conf") or definition.get("origin")):
        return definition.get("conf") in _TRADOS_CONFIRMED
    if "mq:status" in own:
        return own["mq:status"] in _MEMOQ_CONFIRMED
    if "m:confirmed" in own:
        return own["m:confirmed"] not in ("0", "false")
    marks = _marks(target, unit)
    state = marks.get("state", "")
    if own.get("approved") == "yes" or state in _APPROVED:
        return True
    qualifier = marks.get("state-qualifier", "")
    if state == "new":  # people who translate in a text editor leave it so
        return qualifier not in _SUGGESTIONS and not is_copy
    is_rejected = qualifier.startswith("rejected")
    return not (
        state.startswith(_WAITING) or is_rejected or marks.get("subState") == "poedit:fuzzy"
    )


def metadata_of(unit: Element, definition: Element | None) -> Metadata:
    own = dict(attributes_of(unit))
    notes = [prop(KEY, key)] if (key := own.get("resname") or own.get("name")) else []
    identity = (("tuid", own["id"]),) if "id" in own else ()
    return Metadata((*identity, *_stamps(unit, own, definition)), (*notes, *_notes(unit)))


def _marks(target: Element, unit: Element) -> dict[str, str]:
    """Version 1 has the state on the target, and version 2 on the segment around it."""
    marks: dict[str, str] = {}
    for element in (target, *target.iterancestors()):
        marks = dict(attributes_of(element)) | marks
        if element is unit:
            break
    return marks


def _stamps(unit: Element, own: Mapping[str, str], definition: Element | None) -> Attributes:
    if definition is not None:
        values = {value.get("key"): value.text or "" for value in definition}
        created, changed = (
            _TRADOS_DATE.sub(r"\3-\1-\2 \4", values.get(key, ""))
            for key in ("created_on", "modified_on")
        )
        return (
            *stamp("creation", created, values.get("created_by", "")),
            *stamp("change", changed, values.get("last_modified_by", "")),
        )
    file = next(unit.iterancestors("{*}file"), unit)
    date = own.get("mq:lastchangedtimestamp") or file.get("date", "")
    return stamp("change", date, own.get("mq:lastchanginguser", ""))


def _notes(unit: Element) -> Iterator[Note]:
    for child in unit:
        for note in child if local_name(child) == "notes" else [child]:
            is_ours = (note.get("from") or note.get("category")) in _OWN_NOTES
            if local_name(note) == "note" and note.text and not is_ours:
                yield Note("note", (), note.text)
