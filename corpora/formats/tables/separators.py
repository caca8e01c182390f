"""Which character separates the cells of a table."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from corpora.formats.tables.headers import is_header

__all__ = ["HEADED", "find_separator"]

_SEPARATORS = "\t;,|"  # on a tie, the one that is rarer in text
_STATED = re.compile(r'"?sep=(.)"?[\r\n]')
HEADED = 2.0


def find_separator(start: str) -> tuple[str, float]:
    """The likeliest separator, and the share of rows that it splits alike, or `HEADED`."""
    if stated := _STATED.match(start):
        return stated[1], HEADED
    separator, fit = max(((it, _fit(start, it)) for it in _SEPARATORS), key=lambda it: it[1])
    return (separator, fit) if fit else (",", 0.0)


def _fit(start: str, separator: str) -> float:
    reader = csv.reader(io.StringIO(start, newline=""), delimiter=separator, skipinitialspace=True)
    rows = list(islice(filter(None, reader), 100))
    if any(map(is_header, rows[:10])):
        return HEADED
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(widths.values()) / len(rows) if widths else 0.0
