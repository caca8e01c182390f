"""The formats by name and by ending. A reader is imported when it is first needed."""

from importlib import import_module

from corpora.corpus import Corpus
from corpora.source import Source

__all__ = ["FORMATS", "LINE_ALIGNED", "TWINS", "ZIP", "format_of_ending", "open_format"]

LINE_ALIGNED = "lines"
TWINS = "twins"
ZIP = "zip"

_ENDINGS = {
    "tmx": ".tmx",
    "xliff": ".xlf .xliff .sdlxliff .mqxliff .mxliff .txlf .xlif .xlf2",
    "tbx": ".tbx .tbxm",
    "qt": "",
    "po": ".po .pot",
    "mo": ".mo .gmo",
    "tsv": ".tsv .tab",
    "csv": ".csv",
    "xlsx": ".xlsx .xlsm",
    "jsonl": ".jsonl .ndjson",
    "bars": "",
    ZIP: ".zip .mqxlz .xlz",
    LINE_ALIGNED: "",
    TWINS: "",
}
_FORMAT_OF = {ending: name for name, endings in _ENDINGS.items() for ending in endings.split()}

FORMATS = tuple(_ENDINGS)


def format_of_ending(ending: str) -> str | None:
    return _FORMAT_OF.get(ending)


def open_format(name: str, source: Source, languages: tuple[str, str] | None) -> Corpus:
    """For the formats that hold both languages in one file."""
    reader = getattr(import_module(f"corpora.formats.{name}"), f"open_{name}")
    corpus: Corpus = reader(source, languages)
    return corpus
