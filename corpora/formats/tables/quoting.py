"""Rows whose cells may be quoted, as RFC 4180 describes."""

import csv
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from corpora.decoding.lines import LONGEST_LINE
from corpora.errors import CorpusError
from corpora.formats.tables.layout import Row
from corpora.source import Source

__all__ = ["quoted_rows"]

# `csv` would end a row at a stray CR. Decoded text never holds a surrogate.
_HIDDEN_CR = "\ud800"
_ESCAPE = re.compile(r'\\(["\\])')


def quoted_rows(source: Source, languages: Sequence[str], separator: str) -> Iterator[Row]:
    has_backslashes = _has_backslash_quotes(source.silent(), languages, separator)
    return _rows(source, languages, separator, has_backslashes)


def _has_backslash_quotes(source: Source, languages: Sequence[str], separator: str) -> bool:
    """Some programs write `\\"`. A cell may end in a backslash, so the standard comes first."""
    if not any(
        b'\\"' in block or block.endswith(b"\\") or b"\0" in block for block in source.blocks()
    ):
        return False
    for has_backslashes in (False, True):
        with suppress(CorpusError):
            for _ in _rows(source, languages, separator, has_backslashes):
                pass
            return has_backslashes
    return False


def _rows(
    source: Source, languages: Sequence[str], separator: str, has_backslashes: bool
) -> Iterator[Row]:
    csv.field_size_limit(max(csv.field_size_limit(), LONGEST_LINE))
    lines = (line.replace("\r", _HIDDEN_CR) + "\n" for line in source.lines(languages))
    if has_backslashes:
        lines = (_ESCAPE.sub(lambda found: found[1].replace('"', '""'), line) for line in lines)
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
