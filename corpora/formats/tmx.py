"""Translation memories in TMX 1.1 to 1.4. A pair's place is the number of its unit."""

from collections.abc import Iterator, Sequence
from functools import partial

from lxml.etree import _Element as Element

from corpora.corpus import Corpus
from corpora.formats.xml_inline import attributes_of, read_segment
from corpora.formats.xml_languages import Unit, corpus_of_units, tidy_code
from corpora.formats.xml_parsing import XML_LANG, local_name, read_units
from corpora.source import Source
from corpora.units.codes import as_segment
from corpora.units.details import Metadata, Note, Variant

__all__ = ["open_tmx"]

_NOTHING = Metadata()


def open_tmx(source: Source, languages: tuple[str, str] | None) -> Corpus:
    return corpus_of_units(source, languages, _units)


def _units(source: Source, languages: Sequence[str]) -> Iterator[Unit]:
    header, original, place = _NOTHING, "", 0
    for element in read_units(source, ("tmx",), ("header", "tu"), languages):
        if element.tag.endswith("header"):
            header, original = _metadata(element), tidy_code(element.get("srclang", ""))
            continue
        place += 1
        codes: list[str] = []
        variants: list[Element] = []
        for variant in element.iterchildren("{*}tuv"):
            code = tidy_code(_language(variant))
            at = 0 if code == original and code not in codes else len(codes)
            codes.insert(at, code)
            variants.insert(at, variant)
        metadata = _metadata(element) if element.attrib or len(element) > len(codes) else _NOTHING
        yield Unit(place, tuple(codes), partial(_variant, variants), metadata, header)


def _variant(variants: Sequence[Element], at: int) -> Variant:
    element = variants[at]
    segments = [read_segment(segment) for segment in element.iterchildren("{*}seg")]
    if len(segments) != 1:
        segments = [as_segment([piece for own in segments for piece in (" ", *own)][1:])]
    is_bare = len(element) == len(element.attrib) == 1
    return Variant(segments[0], _NOTHING if is_bare else _metadata(element), _language(element))


def _language(variant: Element) -> str:
    return variant.get(XML_LANG) or variant.get("lang") or ""


def _metadata(element: Element) -> Metadata:
    notes = (
        Note(local_name(note), attributes_of(note), "".join(map(str, note.itertext())))
        for note in element.iterchildren("{*}note", "{*}prop")
    )
    attributes = (own for own in attributes_of(element) if own[0] not in ("lang", "xml:lang"))
    return Metadata(tuple(attributes), tuple(notes))
