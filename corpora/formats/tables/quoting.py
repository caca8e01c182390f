"""Rows whose cells may be quoted, as RFC 4180 describes."""

import csv
from collections.abc import Iterator, Sequence

from corpora.decoding.lines import LONGEST_LINE
from corpora.errors import CorpusError
from corpora.formats.tables.layout import Row
from corpora.source import Source

__all__ = ["quoted_rows"]

# `csv` would end a row at a stray CR. Decoded text never holds a surrogate.
_HIDDEN_CR = "\ud800"


def quoted_rows(source: Source, languages: Sequence[str], separator: str) -> Iterator[Row]:
    csv.field_size_limit(max(csv.field_size_limit(), LONGEST_LINE))
    lines = (line.replace("\r", _HIDDEN_CR) + "\n" for line in source.lines(languages))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    place = 1
    try:
        for cells in reader:
            if place > 1 or not "".join(cells).startswith("sep="):
                yield Row(place, [cell.replace(_HIDDEN_CR, "\r") for cell in cells])
            place = reader.line_num + 1
    except csv.Error as error:
        raise CorpusError(
            f"{source.label}, line {place}: a quoted cell is not closed properly ({error}); "
            'close it, and write a quote inside it as ""'
        ) from error
