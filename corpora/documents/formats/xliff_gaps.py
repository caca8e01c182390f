"""The targets of an XLIFF file that are still to be written, and why the others are not."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from corpora.documents.xml_tree import Element
from corpora.formats.xml_inline import segment_of
from corpora.units.codes import outline, words_of

_REVIEW_1 = {"state": "needs-review-translation"}
_REVIEW_2 = {"state": "initial", "subState": "locution:needs-review"}
_REVIEW_TRADOS = {"conf": "Draft", "origin": "mt", "origin-system": "Locution"}
_REVIEW_MEMOQ = {"mq:status": "PartiallyEdited"}
_CONFIRMED = (
    (_REVIEW_1, {"state": "translated"}),
    (_REVIEW_2, {"state": "translated", "subState": "locution:confirmed"}),
    (_REVIEW_TRADOS, {"conf": "Translated", "origin": "interactive"}),
    (_REVIEW_MEMOQ, {"mq:status": "ManuallyConfirmed"}),
)
_NOT_STARTED = ("new", "needs-translation", "needs-l10n", "needs-adaptation", "initial")


class Gap(NamedTuple):
    """A target to write: whole, from `source`, or in its own `places`."""

    source: Element
    target: Element | None
    segments: list[Element]  # `source`, or some of its descendants
    places: list[Element]  # one for each segment, or none
    target_marks: Mapping[str, str]
    other_marks: list[tuple[Element, Mapping[str, str]]]
    unit: Element
    parts: list[str]  # what the notes call each segment

    def confirmed(self) -> "Gap":
        """With the marks of a finished translation, in place of those that ask for a review."""

        def finished(marks: Mapping[str, str]) -> Mapping[str, str]:
            return next((new for old, new in _CONFIRMED if old == marks), marks)

        others = [(element, finished(marks)) for element, marks in self.other_marks]
        return self._replace(target_marks=finished(self.target_marks), other_marks=others)


def gaps(parent: Element, left: Counter[str], wanted: bool = True) -> Iterator[Gap]:
    """`left` counts the segments that have words and are no gap."""
    for element in parent.children():
        stated = {"yes": True, "no": False}.get(element.attributes.get("translate", ""), wanted)
        is_wanted = stated and not _is_locked(element)
        if element.name in ("file", "body", "group", "bin-unit"):
            yield from gaps(element, left, is_wanted)
        elif not is_wanted:
            cause = "locked or approved segments" if stated else "segments marked translate=no"
            left.update(cause for source in sources(element) if _has_words(source))
        elif element.name == "trans-unit":
            yield from _gaps_1(element, left)
        elif element.name == "unit":
            yield from _gaps_2(element, left)


def sources(unit: Element) -> list[Element]:
    """The source of each segment."""
    if unit.name == "unit":
        found = (child.child("source") for child in unit.children() if child.name == "segment")
        return [source for source in found if source]
    source = unit.name == "trans-unit" and (unit.child("seg-source") or unit.child("source"))
    return [*_segments(source).values()] or [source] if source else []


def between_segments(parent: Element) -> Iterator[Element]:
    """The codes that stand outside the marked segments."""
    for child in parent.children():
        if not _is_segment(child):
            yield child
            yield from between_segments(child)


def _gaps_1(unit: Element, left: Counter[str]) -> Iterator[Gap]:
    source, target = unit.child("seg-source") or unit.child("source"), unit.child("target")
    if source is None:
        return
    definitions = unit.child("seg-defs")
    states = {it.attributes.get("id"): it for it in definitions.children()} if definitions else {}
    segments = _segments(source) or {None: source}
    places = _segments(target) if target else {}
    keys = []
    for key, segment in segments.items():
        holders = unit, target, states.get(key)
        if places and key not in places:
            cause: str | None = "segments that have no place in their target"
        else:
            cause = _cause(segment if places else source, places.get(key, target), holders)
        if cause is None and not _is_empty(segment):
            keys.append(key)
        elif cause and _has_words(segment):
            left[cause] += 1
    marks: list[tuple[Element, Mapping[str, str]]]
    marks = [(states[key], _REVIEW_TRADOS) for key in keys if key in states]
    if "mq:status" in unit.attributes:
        marks.append((unit, _REVIEW_MEMOQ))
    if keys:
        yield Gap(
            source,
            target,
            [segments[key] for key in keys],
            [places[key] for key in keys if places],
            {} if states else _REVIEW_1,  # Trados keeps a state for each segment instead
            marks,
            unit,
            [f"segment {key}" if len(segments) > 1 else "" for key in keys],
        )


def _gaps_2(unit: Element, left: Counter[str]) -> Iterator[Gap]:
    segments = [child for child in unit.children() if child.name == "segment"]
    for number, segment in enumerate(segments, 1):
        source, target = segment.child("source"), segment.child("target")
        if source is None or _is_empty(source):
            continue
        if (cause := _cause(source, target, (segment,))) is None:
            part = f"segment {number}" if len(segments) > 1 else ""
            yield Gap(source, target, [source], [], {}, [(segment, _REVIEW_2)], unit, [part])
        elif _has_words(source):
            left[cause] += 1


def _cause(
    source: Element, target: Element | None, holders: tuple[Element | None, ...]
) -> str | None:
    """Why a target is not to be written. The `holders` tell its state."""
    if any(map(_is_locked, holders)):
        return "locked or approved segments"
    if target is None or _is_empty(target) or (_has_words(source) and not _has_words(target)):
        return None
    if outline(segment_of(source)).split() != outline(segment_of(target)).split():
        return "translated segments"
    is_open = _has_words(source) and any(map(_is_not_started, filter(None, holders)))
    return None if is_open else "targets that copy their source but are not marked as untranslated"


def _segments(parent: Element) -> dict[str | None, Element]:
    found: dict[str | None, Element] = {}
    for child in parent.children():
        if _is_segment(child):
            found[child.attributes.get("mid", str(len(found)))] = child
        else:
            found |= _segments(child)
    return found


def _is_segment(element: Element) -> bool:
    return element.name == "mrk" and element.attributes.get("mtype") == "seg"


def _is_empty(element: Element) -> bool:
    return all(isinstance(it, str) and not it.strip() for it in element.content)


def _has_words(element: Element) -> bool:
    return bool(words_of(segment_of(element)).strip())


def _is_not_started(element: Element) -> bool:
    values = element.attributes
    if element.name == "seg":
        return "conf" not in values and values.get("origin", "source") == "source"
    return (
        values.get("state") in _NOT_STARTED and values.get("subState") != _REVIEW_2["subState"]
    ) or values.get("mq:status") == "NotStarted"


def _is_locked(element: Element | None) -> bool:
    """Locked by some tool, or approved as it is."""
    values = element.attributes if element else {}
    locks = (it for key, it in values.items() if key.rpartition(":")[2] == "locked")
    return (
        any(it.lower() in ("true", "yes", "locked", "1") for it in locks)
        or values.get("approved") == "yes"
        or values.get("state") in ("final", "signed-off")
    )
