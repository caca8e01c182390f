r"""Tab-separated values: a row on each line, in which quotes and backslashes are text.

A row that a plain line cannot hold ends in one more cell, `\escaped`. In that row alone,
`\t`, `\n`, `\r`, `\\` and `\uXXXX` are escapes.

Spreadsheets quote cells as in CSV. A file is read that way only if all of it fits.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from corpora.corpus import Corpus
from corpora.formats.tables.headers import header_languages, is_header, role_columns
from corpora.formats.tables.layout import Row, open_table
from corpora.formats.tables.quoting import quoted_rows
from corpora.formats.tables.separators import find_separator
from corpora.source import Source

__all__ = ["format_row", "open_tsv"]

_MARK = "\\escaped"
_ESCAPES = {"\t": "\\t", "\n": "\\n", "\r": "\\r", "\\": "\\\\"}
_UNESCAPES = {escape: character for character, escape in _ESCAPES.items()}
_NEEDS_ESCAPE = re.compile("[\t\n\r\0\ufeff]")
_ESCAPED = re.compile("[\t\n\r\0\ufeff\\\\]")
_ESCAPE = re.compile(r"\\(?:[tnr\\]|u(?![dD][89a-fA-F])[0-9a-fA-F]{4})")

_QUOTED = re.compile(r'"(?:[^"]++|"")*+"')
_CELL = rf'(?:{_QUOTED.pattern}|[^"\t\n]*+)'
_RECORD = re.compile(rf"{_CELL}(?:\t{_CELL})*+")
_ALL_QUOTED = re.compile(r'(?:"[^"]*"(?:\t"[^"]*")+[\r\n]+){5}')
_MOST_LINES_IN_ROW = 10_000


def open_tsv(source: Source, languages: tuple[str, str] | None) -> Corpus:
    start = source.start()
    separator, fit = ("\t", 0.0) if "\t" in start else find_separator(start)
    misnamed = fit >= 0.9 and start.count("\n") + start.count("\r") > 1
    if misnamed or _is_quoted(source.silent().lines(languages or ())):
        separator = separator if misnamed else "\t"
        return open_table(source, languages, lambda it, hint: quoted_rows(it, hint, separator))
    if _ALL_QUOTED.match(start):
        source.notify(f"{source.label}: its quotes were kept as text; --format csv removes them.")
    return open_table(source, languages, _plain_rows)


def format_row(cells: Iterable[str]) -> str:
    """One line, without its line end, that is read back as these cells."""
    cells = list(cells)
    if any(map(_needs_escape, cells)) or _may_be_header([cell.strip('"') for cell in cells]):
        cells = [*(_ESCAPED.sub(_escape, cell) for cell in cells), _MARK]
    return "\t".join(cells)


def _needs_escape(cell: str) -> bool:
    return cell == _MARK or bool(_NEEDS_ESCAPE.search(cell)) or _has_doubled_quote(cell)


def _has_doubled_quote(cell: str) -> bool:
    return '""' in cell[1:-1] and bool(_QUOTED.fullmatch(cell))


def _may_be_header(cells: list[str]) -> bool:
    return len(set(header_languages(cells).values())) > 1 or role_columns(cells) is not None


def _escape(match: re.Match[str]) -> str:
    return _ESCAPES.get(match[0]) or f"\\u{ord(match[0]):04x}"


def _unescape(match: re.Match[str]) -> str:
    return _UNESCAPES.get(match[0]) or chr(int(match[0][2:], 16))


def _plain_rows(source: Source, languages: Sequence[str]) -> Iterator[Row]:
    for place, line in enumerate(source.lines(languages), 1):
        cells = line.split("\t")
        if cells[-1] == _MARK:
            yield Row(place, [_ESCAPE.sub(_unescape, cell) for cell in cells[:-1]], is_data=True)
        else:
            yield Row(place, cells)


def _is_quoted(lines: Iterator[str]) -> bool:
    """Whether every quote is where a spreadsheet would put it, and some can be nothing else."""
    certain = has_header = any_quoted = False
    for_commas = True  # Excel quotes exactly the cells that hold a comma
    usual_tabs = 0
    for number, line in enumerate(lines):
        if line.endswith(_MARK):
            return False
        if number < 10 and is_header(line.replace('"', "").split("\t")):
            has_header = True
            certain = certain or all(map(_QUOTED.fullmatch, line.split("\t")))
        if '"' not in line:
            usual_tabs = usual_tabs or line.count("\t")
            for_commas = for_commas and not ("," in line and "\t" in line)
            continue
        parts = _lines_of_row(line, lines)
        row = "\n".join(parts)
        if not _RECORD.fullmatch(row):
            return False
        if len(parts) > 1 and all(part.count("\t") >= (usual_tabs or 1) for part in parts):
            return False  # whole rows, between two quotes that are text
        quoted, between = _QUOTED.findall(row), _QUOTED.sub("", row)
        if "\t" not in between and "\t" in row:
            return False
        any_quoted = True
        # With its quotes as text, this row would have more cells than the others.
        certain = certain or row.count("\t") > between.count("\t") == usual_tabs > 0
        for_commas = for_commas and "," not in between and all("," in cell for cell in quoted)
        certain = certain or any(
            "\t" not in cell and ("\n" in cell or _has_doubled_quote(cell)) for cell in quoted
        )
    return certain or (has_header and any_quoted and for_commas)


def _lines_of_row(first: str, rest: Iterator[str]) -> list[str]:
    """As many lines as it takes to close the quotes."""
    parts = [first]
    if first.count('"') % 2:
        for line in islice(rest, _MOST_LINES_IN_ROW):
            parts.append(line)
            if line.count('"') % 2:
                break
    return parts
