"""XLIFF 1 and 2, and the dialects of translators' tools. A pair's place is its unit's number."""

import re
from collections.abc import Iterator, Sequence

from lxml.etree import _Element as Element

from corpora.corpus import Corpus
from corpora.errors import UntranslatedError
from corpora.formats.xml_inline import plain_text
from corpora.formats.xml_languages import Unit, corpus_of_units, tidy_code
from corpora.formats.xml_parsing import XML_LANG, local_name, read_units
from corpora.source import Source

__all__ = ["open_xliff"]

_UNTRANSLATED_STATES = frozenset({"new", "needs-translation", "initial"})
_SUGGESTIONS = frozenset({"mt-suggestion", "leveraged-mt", "fuzzy-match"})
# Phrase (once Memsource) writes its inline codes as text: {1}, {2>bold<2}, {b>bold<b}.
_PHRASE_NAMESPACE = "{http://www.memsource.com/mxlf/"
_PHRASE_FORMATTING = re.compile(r"\{(?:[0-9]+|[biu_^]{1,4})>|<(?:[0-9]+|[biu_^]{1,4})\}")
_PHRASE_PLACEHOLDERS = re.compile(r"(?: ?\{(?:[0-9]+|j)\})+ ?")

_Segment = tuple[Element, Element | None]


def open_xliff(source: Source, languages: tuple[str, str] | None) -> Corpus:
    return corpus_of_units(source, languages, _units)


def _units(source: Source, languages: Sequence[str]) -> Iterator[Unit]:
    translated = untranslated = 0
    for place, unit in enumerate(read_units(source, "xliff", ("trans-unit", "unit"), languages), 1):
        segments = _segments_2(unit) if local_name(unit) == "unit" else _segments_1(unit)
        for original, target in segments:
            text = _text(original, unit)
            translation = "" if target is None else _text(target, unit)
            if translation and not _is_provisional(target, text == translation):
                translated += 1
                yield Unit(place, _codes(unit), (text, translation))
            elif text:
                untranslated += 1
    if not translated:
        raise UntranslatedError(
            f"{source.label} holds no translated segment ({untranslated:,} untranslated); "
            "give the file as it came back from translation"
        )
    if untranslated:
        source.notify(f"{source.label}: left out the untranslated segments: {untranslated:,}.")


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


def _text(segment: Element, unit: Element) -> str:
    text = plain_text(segment)
    if "}" in text and any(str(name).startswith(_PHRASE_NAMESPACE) for name in unit.attrib):
        return _PHRASE_PLACEHOLDERS.sub(" ", _PHRASE_FORMATTING.sub("", text)).strip()
    return text


def _is_provisional(target: Element | None, is_copy: bool) -> bool:
    """A copy of the source that waits for translation, or a suggestion that waits for review."""
    while target is not None and target.get("state") is None:
        target = target.getparent()
    if target is None:
        return False
    state = target.get("state", "")
    is_waiting = state in _UNTRANSLATED_STATES
    is_suggestion = target.get("state-qualifier") in _SUGGESTIONS or target.get(
        "subState", ""
    ).startswith("locution:")
    return (is_waiting and is_copy) or (is_suggestion and (is_waiting or state.startswith("needs")))


def _codes(unit: Element) -> tuple[str, str]:
    return (
        _code(unit, "source", "source-language", "srcLang"),
        _code(unit, "target", "target-language", "trgLang"),
    )


def _code(unit: Element, side: str, attribute_1: str, attribute_2: str) -> str:
    for ancestor in unit.iterancestors():
        if code := ancestor.get(attribute_1) or ancestor.get(attribute_2):
            return tidy_code(code)
    text = next(unit.iter(f"{{*}}{side}"), None)
    return "" if text is None else tidy_code(text.get(XML_LANG, ""))
