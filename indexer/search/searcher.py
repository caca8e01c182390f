"""Whoosh's searcher and suggestions, on a snapshot."""

from collections.abc import Callable, Iterator
from typing import Any

from whoosh.query import Query
from whoosh.reading import MultiReader, SegmentReader
from whoosh.searching import Searcher
from whoosh.spelling import Corrector

from indexer.search.codec import open_segments
from indexer.search.negation import with_sound_negation
from indexer.search.schema import make_schema
from indexer.search.spelling import VocabularyCorrector
from indexer.snapshot import Snapshot

_LONGEST_SHORT_WORD = 4  # two edits would turn such a word into almost any other


class SnapshotReader(MultiReader):
    """The manifest stands in for Whoosh's table of contents, which is a pickle."""

    def __init__(self, snapshot: Snapshot) -> None:
        schema = make_schema(snapshot.tokenizers)
        readers = [SegmentReader(None, schema, segment) for segment in open_segments(snapshot)]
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


class SnapshotSearcher(Searcher):
    """A hit's `docnum` is its pair's number in the snapshot."""

    def search_with_collector(self, q: Query, collector: Any, context: Any = None) -> None:
        super().search_with_collector(with_sound_negation(q), collector, context)

    def docs_for_query(self, q: Query, for_deletion: bool = False) -> Iterator[int]:
        yield from super().docs_for_query(with_sound_negation(q), for_deletion)


class Commits:
    """What a searcher asks of a Whoosh index, for `up_to_date` and `refresh`."""

    def __init__(self, latest: Callable[[], Snapshot]) -> None:
        self._latest = latest

    def latest_generation(self) -> int:
        return self._latest().manifest.generation

    def reader(self, reuse: SnapshotReader | None = None) -> SnapshotReader:
        return SnapshotReader(self._latest())


def open_searcher(snapshot: Snapshot) -> SnapshotSearcher:
    return SnapshotSearcher(SnapshotReader(snapshot))


def refreshable_searcher(latest: Callable[[], Snapshot], **settings: Any) -> SnapshotSearcher:
    commits = Commits(latest)
    return SnapshotSearcher(commits.reader(), fromindex=commits, **settings)


def suggest(snapshot: Snapshot, side: int, key: str, limit: int = 5) -> list[str]:
    """Other words of live pairs that are spelt almost like `key`, the likeliest first."""
    if limit < 1:
        return []
    edits = 1 if len(key) <= _LONGEST_SHORT_WORD else 2
    return list(VocabularyCorrector(snapshot, side).suggest(key, limit, maxdist=edits))
