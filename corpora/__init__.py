"""Users' files in, clean pairs out."""

from corpora.corpus import Corpus
from corpora.errors import CorpusError, LanguageError, LocutionError
from corpora.opening import open_corpora, open_texts
from corpora.options import ReadOptions
from corpora.pairs import Pair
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
