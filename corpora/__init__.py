"""Users' files in, clean pairs out."""

from corpora.corpus import Corpus
from corpora.errors import CorpusError, LanguageError, LocutionError
from corpora.lines import read_lines
from corpora.opening import open_corpora, open_texts
from corpora.pairs import Pair

__all__ = [
    "Corpus",
    "CorpusError",
    "LanguageError",
    "LocutionError",
    "Pair",
    "open_corpora",
    "open_texts",
    "read_lines",
]
