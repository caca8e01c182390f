"""Users' files in, clean pairs out."""

from typing import TYPE_CHECKING

from corpora.errors import CorpusError, LanguageError, LocutionError
from corpora.lazy import lazy_names
from corpora.pairs import Pair

if TYPE_CHECKING:
    from corpora.corpus import Corpus
    from corpora.opening import open_corpora, open_texts
    from corpora.options import ReadOptions
    from corpora.source import read_lines

__all__ = [
    "Corpus",
    "CorpusError",
    "LanguageError",
    "LocutionError",
    "Pair",
    "ReadOptions",
    "open_corpora",
    "open_texts",
    "read_lines",
]

__getattr__ = lazy_names(
    __name__,
    {
        "Corpus": "corpora.corpus",
        "ReadOptions": "corpora.options",
        "open_corpora": "corpora.opening",
        "open_texts": "corpora.opening",
        "read_lines": "corpora.source",
    },
)
