"""Excel workbooks. The sheets with a header of languages are read, or else all visible ones."""

import datetime
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from corpora.corpus import Corpus, FileCorpus
from corpora.errors import CorpusError, LanguageError, LocutionError
from corpora.formats.tables.layout import (
    Layout,
    Row,
    find_header,
    find_layout,
    first_rows,
    table_pairs,
)
from corpora.formats.zip import open_archive
from corpora.pairs import Pair
from corpora.source import Source

if TYPE_CHECKING:
    from openpyxl import Workbook

__all__ = ["has_header", "open_xlsx"]


def open_xlsx(source: Source, languages: tuple[str, str] | None) -> Corpus:
    open_archive(source).close()  # for its limits
    with _workbook(source) as book:
        visible = [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"]
        samples = {title: rows for title in visible if (rows := first_rows(_rows(book, title)))}
    layouts = _layouts(samples, languages, source)
    if left_out := [title for title in samples if title not in layouts]:
        source.notify(f"{source.label}: sheets without the languages were left out: {left_out}.")

    def read() -> Iterator[Pair]:
        with _workbook(source) as book:
            for title, layout in layouts.items():
                name = f"{source.name}[{title}]" if len(samples) > 1 else source.name
                yield from table_pairs(_rows(book, title), layout, source, name)

    first = next(iter(layouts.values()))
    return FileCorpus(source, first.languages, read, first.labels)


def has_header(source: Source) -> bool:
    """Whether a sheet names the languages of its columns."""
    open_archive(source).close()
    with _workbook(source) as book:
        return any(find_header(first_rows(_rows(book, own.title)), None) for own in book.worksheets)


def _layouts(
    samples: dict[str, list[Row]], languages: tuple[str, str] | None, source: Source
) -> dict[str, Layout]:
    headed = [title for title, rows in samples.items() if find_header(rows, languages)]
    layouts: dict[str, Layout] = {}
    errors: list[LocutionError] = []
    for title in headed or samples:
        try:
            layouts[title] = find_layout(samples[title], languages, source)
            languages = layouts[title].languages
        except (CorpusError, LanguageError) as error:
            errors.append(error)
    if not layouts:
        raise errors[0] if errors else CorpusError(f"{source.label} is empty; check the file")
    return layouts


@contextmanager
def _workbook(source: Source) -> Iterator["Workbook"]:
    try:
        from openpyxl import load_workbook
    except ImportError as error:
        raise CorpusError(
            f"{source.label} is a workbook, which needs openpyxl; "
            "in Locution's checkout, run: pip install '.[xlsx]'"
        ) from error
    # These concern styles and extensions, which would be lost on saving. Nothing is saved.
    warnings.filterwarnings("ignore", category=UserWarning, module=r"openpyxl\.")
    try:
        with source.open_stored() as stored:
            yield load_workbook(stored, read_only=True, data_only=True, keep_links=False)
    except (LocutionError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        cause = " ".join(str(error).split())[:100]
        raise CorpusError(
            f"{source.label} is not a readable workbook ({cause}); save it again as XLSX or CSV"
        ) from error


def _rows(book: "Workbook", title: str) -> Iterator[Row]:
    from openpyxl.utils.escape import unescape

    sheet = book[title]
    sheet.reset_dimensions()  # some programs state a wrong size
    for place, values in enumerate(sheet.iter_rows(values_only=True), 1):
        yield Row(place, [unescape(it) if isinstance(it, str) else _shown(it) for it in values])


def _shown(value: object) -> str:
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else str(value)
