"""N-grams through Whoosh's searcher, for callers that need each occurrence and no ranking."""

from collections.abc import Sequence

from whoosh.collectors import Collector
from whoosh.searching import Searcher

from indexer.search.ngram import NGram, NGramMatcher
from indexer.search.searcher import SnapshotReader
from indexer.snapshot import Hits, Snapshot


class HitsCollector(Collector):
    """It takes each segment's matches as arrays. Whoosh's own make several calls for each pair."""

    def __init__(self) -> None:
        self._found: list[Hits] = []

    def collect_matches(self) -> None:
        if isinstance(self.matcher, NGramMatcher):
            self._found.append(self.matcher.hits)

    def results(self) -> list[Hits]:
        return self._found


def collect_hits(searcher: Searcher, ngram: NGram) -> list[Hits]:
    collector = HitsCollector()
    searcher.search_with_collector(ngram, collector)
    return collector.results()


class NGramSearcher:
    """One language's n-grams. Threads may share it. `limit` is as in `NGram`."""

    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._searcher = Searcher(SnapshotReader(snapshot))
        self._language = snapshot.languages[side]
        self._vocabulary = snapshot.vocabularies[side]

    def hits(self, keys: Sequence[str], limit: int | None = None) -> list[Hits]:
        return collect_hits(self._searcher, NGram(self._language, keys, limit=limit))

    def hits_of_ids(self, words: Sequence[int], limit: int | None = None) -> list[Hits]:
        return self.hits([self._vocabulary[word] for word in words], limit)
