"""Tab-separated values: a row on each line, in which quotes and backslashes are text.

A row with a cell that a line cannot hold ends in one more cell, `\\escaped`. In that row alone,
`\\t`, `\\n`, `\\r`, `\\\\` and `\\uXXXX` are escapes.
"""

import re
from collections.abc import Iterable

__all__ = ["format_row"]

_MARK = "\\escaped"
_ESCAPES = {"\t": "\\t", "\n": "\\n", "\r": "\\r", "\\": "\\\\"}
_UNESCAPES = {escape: character for character, escape in _ESCAPES.items()}
_NEEDS_ESCAPE = re.compile('[\t\n\r\0\ufeff]|^"(?:[^"]|"")*"?\\Z')
_ESCAPED = re.compile('[\t\n\r\\\\\0\ufeff]|^"')


def format_row(cells: Iterable[str]) -> str:
    """One line, without its line end, that is read back as these cells."""
    cells = list(cells)
    if _MARK in cells or any(map(_NEEDS_ESCAPE.search, cells)):
        cells = [*(_ESCAPED.sub(_escape, cell) for cell in cells), _MARK]
    return "\t".join(cells)


def _escape(match: re.Match[str]) -> str:
    return _ESCAPES.get(match[0]) or f"\\u{ord(match[0]):04x}"
