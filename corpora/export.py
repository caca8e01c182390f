"""Pairs as the text of a TSV or TMX file, piece by piece. Reading it gives the same pairs."""

from collections.abc import Iterable, Iterator
from xml.sax.saxutils import escape, quoteattr

from corpora.formats.tsv import format_row
from corpora.formats.xml_inline import CODE_POINT
from corpora.formats.xml_parsing import FORBIDDEN
from corpora.pairs import Pair

__all__ = ["as_tmx", "as_tsv"]

# A parser turns a raw CR into LF.
_REFERENCES = {"\r": "&#13;"}


def as_tsv(pairs: Iterable[Pair]) -> Iterator[str]:
    """A line for each pair, and no header."""
    return (format_row((pair.first, pair.second)) + "\n" for pair in pairs)


def as_tmx(pairs: Iterable[Pair], languages: tuple[str, str], version: str) -> Iterator[str]:
    """TMX 1.4, to be saved as UTF-8. `version` is that of Locution."""
    first, second = map(quoteattr, languages)
    yield (
        '<?xml version="1.0" encoding="UTF-8"?>\n<tmx version="1.4">\n'
        f'  <header creationtool="Locution" creationtoolversion={quoteattr(version)}'
        f' segtype="sentence" o-tmf="Locution" adminlang="en" srclang={first}'
        ' datatype="plaintext"/>\n  <body>\n'
    )
    for pair in pairs:
        origin = escape(FORBIDDEN.sub("\ufffd", pair.origin), _REFERENCES)
        note = f'      <prop type="x-origin">{origin}</prop>\n' if origin else ""
        yield (
            f"    <tu>\n{note}"
            f"      <tuv xml:lang={first}><seg>{_segment(pair.first)}</seg></tuv>\n"
            f"      <tuv xml:lang={second}><seg>{_segment(pair.second)}</seg></tuv>\n"
            "    </tu>\n"
        )
    yield "  </body>\n</tmx>\n"


def _segment(text: str) -> str:
    return FORBIDDEN.sub(
        lambda match: f'<ph type="{CODE_POINT}">U+{ord(match[0]):04X}</ph>',
        escape(text, _REFERENCES),
    )
