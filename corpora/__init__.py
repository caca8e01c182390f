"""Users' files in, clean pairs out."""

from corpora.errors import CorpusError, LanguageError, LocutionError
from corpora.pairs import Pair

__all__ = ["CorpusError", "LanguageError", "LocutionError", "Pair"]
