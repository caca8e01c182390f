"""A glossary as the text of a TSV, CSV or TBX file."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from xml.sax.saxutils import escape, quoteattr

from corpora.formats.tsv import format_row
from corpora.formats.xml_parsing import FORBIDDEN
from translator.queries.glossary.entries import GlossaryEntry

_FIGURES = ("occurrences", "share")
_FORMULA_STARTS = ("=", "+", "-", "@")


def as_tsv(entries: Iterable[GlossaryEntry], languages: Sequence[str]) -> str:
    """`languages` are the source and the target, here and below."""
    lines = ["\t".join((*languages, *_FIGURES)), *map(format_row, _rows(entries))]
    return "\n".join(lines) + "\n"


def as_csv(entries: Iterable[GlossaryEntry], languages: Sequence[str]) -> str:
    """It opens with a byte order mark, without which Excel does not read UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows([(*languages, *_FIGURES), *_rows(entries)])
    return "\ufeff" + text.getvalue()


def as_tbx(entries: Iterable[GlossaryEntry], languages: Sequence[str]) -> str:
    """TBX of 2008, with `martif` as its root."""
    source, target = map(quoteattr, languages)
    body = "".join(
        f'      <termEntry id="t{number}">\n'
        f"        <note>{entry.occurrences} occurrences, {entry.share:.0%} translated so</note>\n"
        f"        <langSet xml:lang={source}><tig>{_term(entry.source)}</tig></langSet>\n"
        f"        <langSet xml:lang={target}><tig>{_term(entry.target)}</tig></langSet>\n"
        "      </termEntry>\n"
        for number, entry in enumerate(entries, 1)
    )
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<martif type="TBX" xml:lang={source}>\n'
        "  <martifHeader>\n"
        "    <fileDesc><sourceDesc><p>Extracted by Locution</p></sourceDesc></fileDesc>\n"
        "  </martifHeader>\n"
        f"  <text>\n    <body>\n{body}    </body>\n  </text>\n</martif>\n"
    )


WRITERS = {"tsv": as_tsv, "csv": as_csv, "tbx": as_tbx}


def _rows(entries: Iterable[GlossaryEntry]) -> Iterator[tuple[str, ...]]:
    for entry in entries:
        yield (
            _inert(entry.source),
            _inert(entry.target),
            str(entry.occurrences),
            f"{entry.share:.2f}",
        )


def _inert(cell: str) -> str:
    """A leading apostrophe tells a spreadsheet that the cell is text, not a formula."""
    return "'" + cell if cell.lstrip().startswith(_FORMULA_STARTS) else cell


def _term(text: str) -> str:
    legal = FORBIDDEN.sub("\ufffd", text)
    return f"<term>{escape(legal)}</term>"
