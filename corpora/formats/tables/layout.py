"""Which rows and columns of a table hold the pairs."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from corpora.corpus import Corpus, FileCorpus
from corpora.errors import CorpusError, LanguageError
from corpora.formats.tables.headers import (
    header_languages,
    is_header,
    language_columns,
    role_columns,
)
from corpora.languages import is_language_ending, language_matches, normalize_language
from corpora.pairs import Pair
from corpora.source import Source

__all__ = [
    "Layout",
    "Row",
    "find_header",
    "find_layout",
    "first_rows",
    "open_table",
    "table_pairs",
    "unstated_languages",
]

_SAMPLE_ROWS = 200
_HEADER_ROWS = 10
_LANGUAGES_IN_NAME = re.compile(r"(?<![^\W_])(?=([a-z]{2,3})[-_]([a-z]{2,3})(?![^\W_]))")
# A number, a date, an address or an identifier.
_NOT_TEXT = re.compile(r"[\W\d_]*|\w+://\S+|(?=[!-~]*[\d_])[!-~]+")


class Row(NamedTuple):
    place: int
    cells: Sequence[str]
    is_data: bool = False  # whatever it looks like


class Layout(NamedTuple):
    languages: tuple[str, str]
    columns: tuple[int, int]
    width: int
    header: Row | None

    @property
    def labels(self) -> tuple[str, str]:
        named = header_languages(self.header.cells if self.header else ())
        return named.get(self.columns[0], ""), named.get(self.columns[1], "")


def open_table(
    source: Source,
    languages: tuple[str, str] | None,
    rows: Callable[[Source, Sequence[str]], Iterator[Row]],
) -> Corpus:
    """`rows` gets the languages, if they are known, as a hint for decoding."""
    sample = first_rows(rows(source.silent(), languages or ()))
    layout = find_layout(sample, languages, source)

    def read() -> Iterator[Pair]:
        return table_pairs(rows(source, layout.languages), layout, source, source.name)

    return FileCorpus(source, layout.languages, read, layout.labels)


def first_rows(rows: Iterable[Row]) -> list[Row]:
    return list(islice((row for row in rows if any(map(str.strip, row.cells))), _SAMPLE_ROWS))


def find_header(sample: list[Row], wanted: tuple[str, str] | None) -> Row | None:
    """A title may stand above the header. Below full rows, only a clear header counts."""
    full_rows = 0
    for row in sample[:_HEADER_ROWS]:
        if not row.is_data and is_header(row.cells, wanted):
            filled = _filled(row)
            if all(_filled(above) < filled for above in sample[: sample.index(row)]):
                return row
            if full_rows <= 3 and _names_wanted(row, wanted):
                return row
        full_rows += _filled(row) > 1
    return None


def find_layout(sample: list[Row], wanted: tuple[str, str] | None, source: Source) -> Layout:
    if not sample:
        raise CorpusError(f"{source.label} is empty; check the file")
    header = find_header(sample, wanted)
    if header and (named := language_columns(header.cells, wanted, source.label)):
        return Layout(named[1], named[0], len(header.cells), header)
    width = len(header.cells) if header else _usual_width(sample)
    columns = (role_columns(header.cells) if header else None) or _text_columns(sample, source)
    languages, swapped = unstated_languages(source, wanted)
    return Layout(languages, (columns[1], columns[0]) if swapped else columns, width, header)


def unstated_languages(
    source: Source, wanted: tuple[str, str] | None
) -> tuple[tuple[str, str], bool]:
    """The languages of a file that has no header, and whether its columns are the other way round.

    A name such as `news.en-pl.tsv` gives the order; otherwise it is that of `wanted`.
    """
    for first, second in _LANGUAGES_IN_NAME.findall(source.path.name.lower()):
        if wanted and language_matches(first, wanted[1]) and language_matches(second, wanted[0]):
            source.notify(f"{source.label} was read as {first}, then {second}, as its name says.")
            return wanted, True
        if not wanted and is_language_ending(first) and is_language_ending(second):
            named = normalize_language(first), normalize_language(second)
            if named[0] != named[1]:
                return named, False
    if wanted is None:
        raise LanguageError(
            f"{source.label} does not name its languages; "
            "state them in the order of its columns, as in --langs pl,en"
        )
    return wanted, False


def table_pairs(rows: Iterable[Row], layout: Layout, source: Source, name: str) -> Iterator[Pair]:
    first, second = layout.columns
    needed = max(layout.columns) + 1
    header_place, header_cells, _ = layout.header or Row(0, ())
    warned = False
    for place, cells, is_data in rows:
        if place <= header_place:
            if place < header_place and _filled(Row(place, cells)) > 1:
                source.notify(f"{source.label}: the rows above the header were left out.")
            continue
        if (cells == header_cells and not is_data) or not any(map(str.strip, cells)):
            continue
        if len(cells) < needed:
            cells = [*cells, *[""] * needed]
        elif len(cells) > layout.width and not warned and "".join(cells[layout.width :]).strip():
            warned = True
            source.notify(
                f"{source.label}, line {place} has more cells than the usual {layout.width}; "
                "in such rows the rest was left out, so check for a separator inside the text."
            )
        yield Pair(cells[first], cells[second], name, place)


def _filled(row: Row) -> int:
    return sum(1 for cell in row.cells if cell.strip())


def _names_wanted(row: Row, wanted: tuple[str, str] | None) -> bool:
    try:
        return language_columns(row.cells, wanted, "") is not None
    except LanguageError:
        return wanted is None


def _usual_width(sample: list[Row]) -> int:
    widths = [len(row.cells) for row in sample if len(row.cells) > 1] or [1]
    return max(sorted(set(widths)), key=widths.count)


def _text_columns(sample: list[Row], source: Source) -> tuple[int, int]:
    width = _usual_width(sample)
    if width < 2:
        raise CorpusError(
            f"{source.label} has one column only; "
            "give a text and its translation in each row, or state the --format"
        )
    if width == 2:
        return 0, 1
    rows = [row.cells for row in sample if len(row.cells) >= width]
    texts = [
        column
        for column in range(width)
        if sum(not _NOT_TEXT.fullmatch(row[column].strip()[:200]) for row in rows) * 2 >= len(rows)
    ]
    first, second, *_ = texts if len(texts) > 1 else (0, 1)
    if len(texts) != 2:
        source.notify(
            f"{source.label}: columns {first + 1} and {second + 1} of {width} were read; "
            "to choose others, head them with their languages."
        )
    return first, second
