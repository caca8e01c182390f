"""Whoosh's searcher and suggestions, on a snapshot."""

from functools import lru_cache, partial

from whoosh.reading import MultiReader, SegmentReader
from whoosh.searching import Searcher
from whoosh.spelling import Corrector

from indexer.search.codec import ArraySegment
from indexer.search.ngram import NGram
from indexer.search.schema import make_schema
from indexer.search.spelling import VocabularyCorrector
from indexer.snapshot import Snapshot

_CACHED_NGRAMS = 16
_LONGEST_SHORT_WORD = 4  # two edits would turn such a word into almost any other


class SnapshotReader(MultiReader):
    """The manifest stands in for Whoosh's table of contents, which is a pickle."""

    def __init__(self, snapshot: Snapshot) -> None:
        schema = make_schema(snapshot.languages)
        find = lru_cache(_CACHED_NGRAMS)(partial(NGram.hits, snapshot=snapshot))
        segments = [ArraySegment(snapshot, it, find) for it in range(len(snapshot.segments))]
        readers = [SegmentReader(None, schema, segment) for segment in segments]
        super().__init__(readers, snapshot.manifest.generation)
        self.schema = schema
        self._snapshot = snapshot

    def terms_within(self, fieldname: str, text: str, maxdist: int, prefix: int = 0) -> list[str]:
        """By each segment's automaton: the inherited method measures every term."""
        found = (reader.terms_within(fieldname, text, maxdist, prefix) for reader in self.readers)
        return sorted(set[str]().union(*found))

    def corrector(self, fieldname: str) -> Corrector:
        if fieldname not in self._snapshot.languages:
            return super().corrector(fieldname)
        return VocabularyCorrector(self._snapshot, self._snapshot.side_of(fieldname))


def open_searcher(snapshot: Snapshot) -> Searcher:
    """A hit's `docnum` is its pair's number in the snapshot."""
    return Searcher(SnapshotReader(snapshot))


def suggest(snapshot: Snapshot, side: int, key: str, limit: int = 5) -> list[str]:
    """Other words of live pairs that are spelt almost like `key`, the likeliest first."""
    if limit < 1:
        return []
    edits = 1 if len(key) <= _LONGEST_SHORT_WORD else 2
    return list(VocabularyCorrector(snapshot, side).suggest(key, limit, maxdist=edits))
