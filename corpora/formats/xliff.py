"""XLIFF 1 and 2, and the dialects of translators' tools. A pair's place is its unit's number."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lxml.etree import _Element as Element

from corpora.corpus import Corpus
from corpora.formats.unreviewed import Tally
from corpora.formats.xliff_status import is_reviewed, metadata_of
from corpora.formats.xml_inline import attributes_of, is_from_phrase, read_segment
from corpora.formats.xml_languages import Unit, corpus_of_units, tidy_code
from corpora.formats.xml_parsing import XML_LANG, local_name, read_units
from corpora.source import Source
from corpora.units.codes import Segment, words_of
from corpora.units.details import Metadata, Variant, with_neighbours

__all__ = ["open_xliff"]

_Segment = tuple[Element, Element | None]


class _Row(NamedTuple):
    place: int
    languages: tuple[str, str]
    source: Segment
    target: Segment
    metadata: Metadata
    is_reviewed: bool


def open_xliff(source: Source, languages: tuple[str, str] | None) -> Corpus:
    return corpus_of_units(source, languages, _units)


def _units(source: Source, languages: Sequence[str]) -> Iterator[Unit]:
    tally = Tally(source, "segment")
    for row, neighbours in with_neighbours(
        _rows(source, languages), lambda row: words_of(row.source)
    ):
        is_copy = row.target == row.source and not row.is_reviewed
        if tally.admits(bool(words_of(row.target).strip()) and not is_copy, row.is_reviewed):
            first, second = row.languages
            original = Variant(row.source, Metadata(notes=(neighbours.note,)), first)
            variants = original, Variant(row.target, language=second)
            codes = tidy_code(first), tidy_code(second)
            header = Metadata((("srclang", first),) if first else ())
            yield Unit(row.place, codes, variants.__getitem__, row.metadata, header)
    tally.report()


def _rows(source: Source, languages: Sequence[str]) -> Iterator[_Row]:
    """The segments that have words."""
    units = read_units(source, ("xliff",), ("trans-unit", "unit"), languages)
    for place, unit in enumerate(units, 1):
        from_phrase = is_from_phrase(dict(attributes_of(unit)))
        definitions = {own.get("id"): own for own in unit.iterfind("{*}seg-defs/{*}seg")}
        for original, target in (_segments_2 if local_name(unit) == "unit" else _segments_1)(unit):
            text = read_segment(original, from_phrase)
            translation = () if target is None else read_segment(target, from_phrase)
            definition = definitions.get(original.get("mid", "").replace("_x0020_", " "))
            if words_of(text).strip() or words_of(translation).strip():
                reviewed = target is not None and is_reviewed(
                    target, unit, definition, text == translation
                )
                metadata = metadata_of(unit, definition)
                yield _Row(place, _codes(unit), text, translation, metadata, reviewed)


def _segments_1(unit: Element) -> Iterator[_Segment]:
    """Only the unit's own children count: those of `alt-trans` are candidates."""
    original, segmented, target = (_child(unit, it) for it in ("source", "seg-source", "target"))
    if original is None:
        original = segmented
    if original is None:
        return
    marks = _marks(original if segmented is None else segmented)
    translations = _marks(target)
    if marks and not marks.keys().isdisjoint(translations):
        yield from ((mark, translations.get(key)) for key, mark in marks.items())
    elif marks and len(marks) == len(translations):
        yield from zip(marks.values(), translations.values(), strict=True)
    else:
        yield original, target


def _marks(text: Element | None) -> dict[tuple[str, int], Element]:
    """The segments, by their `mid` and by how often it has come before."""
    marks: dict[tuple[str, int], Element] = {}
    repeats: dict[str, int] = {}
    for mark in () if text is None else text.iter("{*}mrk"):
        if mark.get("mtype") == "seg":
            name = mark.get("mid", "")
            repeats[name] = repeats.get(name, 0) + 1
            marks[name, repeats[name]] = mark
    return marks


def _segments_2(unit: Element) -> Iterator[_Segment]:
    for segment in unit.iterchildren("{*}segment"):
        if (original := _child(segment, "source")) is not None:
            yield original, _child(segment, "target")


def _child(parent: Element, name: str) -> Element | None:
    """In the parent's namespace, as tools add elements of the same name in their own."""
    return next(parent.iterchildren(parent.tag.removesuffix(local_name(parent)) + name), None)


def _codes(unit: Element) -> tuple[str, str]:
    return (
        _code(unit, "source", "source-language", "srcLang"),
        _code(unit, "target", "target-language", "trgLang"),
    )


def _code(unit: Element, side: str, attribute_1: str, attribute_2: str) -> str:
    for ancestor in unit.iterancestors():
        if code := ancestor.get(attribute_1) or ancestor.get(attribute_2):
            return code
    text = next(unit.iter(f"{{*}}{side}"), None)
    return "" if text is None else text.get(XML_LANG, "")
