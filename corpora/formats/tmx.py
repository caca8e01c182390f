"""Translation memories in TMX 1.1 to 1.4. A pair's place is the number of its unit."""

from collections.abc import Iterator, Sequence

from corpora.corpus import Corpus
from corpora.formats.xml_inline import plain_text
from corpora.formats.xml_languages import Unit, corpus_of_units, tidy_code
from corpora.formats.xml_parsing import XML_LANG, read_units
from corpora.source import Source

__all__ = ["open_tmx"]


def open_tmx(source: Source, languages: tuple[str, str] | None) -> Corpus:
    return corpus_of_units(source, languages, _units)


def _units(source: Source, languages: Sequence[str]) -> Iterator[Unit]:
    original = ""
    place = 0
    for element in read_units(source, "tmx", ("header", "tu"), languages):
        if element.tag.endswith("header"):
            original = tidy_code(element.get("srclang", ""))
            continue
        place += 1
        codes: list[str] = []
        texts: list[str] = []
        for variant in element.iterchildren("{*}tuv"):
            code = tidy_code(variant.get(XML_LANG) or variant.get("lang") or "")
            at = 0 if code == original and code not in codes else len(codes)
            codes.insert(at, code)
            texts.insert(at, " ".join(map(plain_text, variant.iterchildren("{*}seg"))))
        yield Unit(place, tuple(codes), tuple(texts))
