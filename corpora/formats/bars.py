"""`source ||| target` lines, as word aligners read them."""

from collections.abc import Iterator, Sequence

from corpora.corpus import Corpus
from corpora.formats.tables.layout import Row, open_table
from corpora.source import Source

__all__ = ["open_bars"]


def open_bars(source: Source, languages: tuple[str, str] | None) -> Corpus:
    return open_table(source, languages, _rows)


def _rows(source: Source, languages: Sequence[str]) -> Iterator[Row]:
    for place, line in enumerate(source.lines(languages), 1):
        # The spaces tell the separator from bars that begin or end the text.
        yield Row(place, line.split(" ||| " if " ||| " in line else "|||"))
