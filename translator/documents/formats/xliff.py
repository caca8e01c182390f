"""XLIFF 1.2 and 2, with the dialects of Trados and memoQ. Only empty targets are filled."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from corpora import CorpusError
from corpora.formats.xml_inline import is_from_phrase, segment_of
from corpora.units.codes import words_of
from corpora.units.details import with_neighbours
from translator.documents.edits import Edit, edited, line_end_of, with_attributes
from translator.documents.formats.xliff_inline import markup_of, pieces_of
from translator.documents.formats.xliff_notes import indent_of, note_edits
from translator.documents.formats.xml_tree import Element, parse
from translator.documents.units import Context, Direction, Filling, Unit
from translator.methods.drafts import DraftWarning

_REVIEW_1 = {"state": "needs-review-translation"}
_REVIEW_2 = {"state": "initial", "subState": "locution:needs-review"}
_REVIEW_TRADOS = {"conf": "Draft", "origin": "mt", "origin-system": "Locution"}


class _Gap(NamedTuple):
    """A target to write: whole, from `source`, or in its own empty `places`."""

    source: Element
    target: Element | None
    segments: list[Element]  # `source`, or some of its descendants
    places: list[Element]  # one for each segment, or none
    target_marks: Mapping[str, str]
    other_marks: list[tuple[Element, Mapping[str, str]]]
    unit: Element
    parts: list[str]  # what the notes call each segment


class Xliff:
    def __init__(self, text: str, name: str) -> None:
        self._text = text
        self._line_end = line_end_of(text)
        root = parse(text, name)
        if root.name != "xliff":
            raise CorpusError(f"{name} holds <{root.tag}>, not <xliff>; check the file's format")
        files = [it for it in root.children() if it.name == "file"]
        if "srcLang" in root.attributes or root.attributes.get("version", "").startswith("2"):
            self._declarers, source_key, self._target_key = [root], "srcLang", "trgLang"
        else:
            source_key, self._target_key = "source-language", "target-language"
            # Converters keep their own data in empty files, under any languages.
            self._declarers = [file for file in files if any(_gaps(file, True))] or files
        declared = [it.attributes for it in self._declarers]
        self.sources = [code for it in declared if (code := it.get(source_key))]
        self.targets = [code for it in declared if (code := it.get(self._target_key))]
        self._gaps = [gap for gap in _gaps(root, True) if gap.segments]
        contexts = dict(_contexts(root))
        self.units = [
            Unit(pieces_of(segment, text), context=contexts.get(segment))
            for gap in self._gaps
            for segment in gap.segments
        ]

    def filled(self, fillings: Sequence[Filling], direction: Direction) -> str:
        remaining = iter(fillings)
        edits = []
        warnings: dict[Element, dict[str, Sequence[DraftWarning]]] = {}
        for gap in self._gaps:
            own = [next(remaining) for _ in gap.segments]
            edits += self._edits(gap, [markup_of(draft.pieces, self._line_end) for draft in own])
            edits += [self._marked(*it) for it in gap.other_marks]
            for part, filling in zip(gap.parts, own, strict=True):
                warnings.setdefault(gap.unit, {})[part] = filling.warnings
        for unit, by_part in warnings.items():
            edits += note_edits(self._text, unit, by_part)
        for element in self._declarers:
            if self._gaps and not element.attributes.get(self._target_key):
                edits.append(self._marked(element, {self._target_key: direction.target}))
        return edited(self._text, edits)

    def _edits(self, gap: _Gap, drafts: Sequence[str]) -> list[Edit]:
        source, target = gap.source, gap.target
        if target and gap.places:
            edits = [self._holding(*it, {}) for it in zip(gap.places, drafts, strict=True)]
            return [*edits, self._marked(target, gap.target_marks)]
        start = source.content_begin
        content = edited(
            self._text[start : source.content_end],
            (
                Edit(it.content_begin - start, it.content_end - start, draft)
                for it, draft in zip(gap.segments, drafts, strict=True)
            ),
        )
        if target:
            return [self._holding(target, content, gap.target_marks)]
        tag = source.tag.removesuffix(source.name) + "target"
        space = {key: it for key, it in source.attributes.items() if key == "xml:space"}
        opening = with_attributes(f"<{tag}>", {**space, **gap.target_marks})
        indent = indent_of(self._text, source)
        return [Edit(source.end, source.end, f"{indent}{opening}{content}</{tag}>")]

    def _marked(self, element: Element, marks: Mapping[str, str]) -> Edit:
        tag = self._text[element.begin : element.content_begin]
        return Edit(element.begin, element.content_begin, with_attributes(tag, marks))

    def _holding(self, element: Element, content: str, marks: Mapping[str, str]) -> Edit:
        opening = self._marked(element, marks).text.removesuffix(">").removesuffix("/")
        return Edit(element.begin, element.end, f"{opening}>{content}</{element.tag}>")


def _contexts(root: Element) -> Iterator[tuple[Element, Context]]:
    """Of every source segment that has words, whether or not it is to be translated."""
    rows = (
        (unit.attributes, element, segment)
        for unit in root.descendants()
        for element in _sources(unit)
        if words_of(segment := segment_of(element, is_from_phrase(unit.attributes))).strip()
    )
    for (unit, element, segment), neighbours in with_neighbours(rows, lambda row: words_of(row[2])):
        key = unit.get("resname") or unit.get("name", "")
        yield element, Context(neighbours, key, unit.get("id", ""), segment)


def _sources(unit: Element) -> list[Element]:
    if unit.name == "unit":
        found = (child.child("source") for child in unit.children() if child.name == "segment")
        return [source for source in found if source]
    source = unit.name == "trans-unit" and (unit.child("seg-source") or unit.child("source"))
    return [*_segments(source).values()] or [source] if source else []


def _gaps(parent: Element, inherited: bool) -> Iterator[_Gap]:
    for element in parent.children():
        wanted = {"yes": True, "no": False}.get(element.attributes.get("translate", ""), inherited)
        if element.name in ("file", "body", "group"):
            yield from _gaps(element, wanted and not _is_locked(element))
        elif wanted and not _is_locked(element):
            if element.name == "trans-unit":
                yield from _gaps_1(element)
            elif element.name == "unit":
                yield from _gaps_2(element)


def _gaps_1(unit: Element) -> Iterator[_Gap]:
    source, target = unit.child("seg-source") or unit.child("source"), unit.child("target")
    if source is None or _is_locked(target):
        return
    definitions = unit.child("seg-defs")
    states = {it.attributes.get("id"): it for it in definitions.children()} if definitions else {}
    segments = _segments(source) or {None: source}
    keys = [
        key for key, it in segments.items() if not (_is_empty(it) or _is_locked(states.get(key)))
    ]
    places = _segments(target) if target else {}
    if places:
        keys = [key for key in keys if key in places and _is_empty(places[key])]
    elif not _is_empty(target):
        return
    marks: list[tuple[Element, Mapping[str, str]]]
    marks = [(states[key], _REVIEW_TRADOS) for key in keys if key in states]
    if "mq:status" in unit.attributes:
        marks.append((unit, {"mq:status": "PartiallyEdited"}))
    yield _Gap(
        source,
        target,
        [segments[key] for key in keys],
        [places[key] for key in keys if places],
        {} if states else _REVIEW_1,  # Trados keeps a state for each segment instead
        marks,
        unit,
        [f"segment {key}" if len(segments) > 1 else "" for key in keys],
    )


def _gaps_2(unit: Element) -> Iterator[_Gap]:
    segments = [child for child in unit.children() if child.name == "segment"]
    for number, segment in enumerate(segments, 1):
        source, target = segment.child("source"), segment.child("target")
        if source and not _is_locked(segment) and not _is_empty(source) and _is_empty(target):
            part = f"segment {number}" if len(segments) > 1 else ""
            yield _Gap(source, target, [source], [], {}, [(segment, _REVIEW_2)], unit, [part])


def _segments(parent: Element) -> dict[str | None, Element]:
    found: dict[str | None, Element] = {}
    for child in parent.children():
        if child.name == "mrk" and child.attributes.get("mtype") == "seg":
            found[child.attributes.get("mid", str(len(found)))] = child
        else:
            found |= _segments(child)
    return found


def _is_empty(element: Element | None) -> bool:
    return element is None or all(isinstance(it, str) and not it.strip() for it in element.content)


def _is_locked(element: Element | None) -> bool:
    """Locked by some tool, or approved as it is."""
    values = element.attributes if element else {}
    locks = (it for key, it in values.items() if key.rpartition(":")[2] == "locked")
    return (
        any(it.lower() in ("true", "yes", "locked", "1") for it in locks)
        or values.get("approved") == "yes"
        or values.get("state") in ("final", "signed-off")
    )
