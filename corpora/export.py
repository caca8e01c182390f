"""Pairs as the text of a TSV or TMX file, piece by piece. Reading it gives the same pairs."""

from collections.abc import Iterable, Iterator, Sequence

from corpora.formats.tmx_writing import header_of, unit_xml
from corpora.formats.tsv import format_row
from corpora.pairs import Pair
from corpora.units.details import Metadata

__all__ = ["as_tmx", "as_tsv"]


def as_tsv(pairs: Iterable[Pair]) -> Iterator[str]:
    """A line for each pair, and no header."""
    return (format_row((pair.first, pair.second)) + "\n" for pair in pairs)


def as_tmx(
    pairs: Iterable[Pair],
    languages: tuple[str, str],
    version: str,
    headers: Sequence[Metadata] = (),
) -> Iterator[str]:
    """TMX 1.4, to be saved as UTF-8. `version` is Locution's, and `headers` are the files' own."""
    header, xml = header_of(headers, languages[0], version)
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<tmx version="1.4">\n{xml}  <body>\n'
    for pair in pairs:
        yield unit_xml(pair, languages, header)
    yield "  </body>\n</tmx>\n"
