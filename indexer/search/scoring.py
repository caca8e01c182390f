"""The pairs that a query finds, and the words that made it find them.

Whoosh parses the query and expands its patterns. Its matchers step through pairs one at a time
and forget where a phrase stood, so the clauses are combined here, on whole arrays.
Searching and removing both go this way, so they cannot disagree.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from whoosh import query as q

from indexer.search.metadata import AUTHOR, DATE, with_metadata
from indexer.search.occurrences import Occurrences, Runs
from indexer.search.queries import parse_query
from indexer.search.schema import ORIGIN
from indexer.search.searcher import open_searcher
from indexer.snapshot import Snapshot

Scores = NDArray[np.float32]

_LEAST_BOOST, _MOST_BOOST = 0.1, 10.0  # nested boosts must not round a score to 0, or overflow


class Found(NamedTuple):
    scores: Scores  # by pair number: the boosted count of clauses met, or 0 if it is not found
    runs: list[Runs]  # of all clauses that are not negated, also in pairs that are not found


def score_pairs(snapshot: Snapshot, side: int, text: str, limited: bool = True) -> Found:
    """If `limited`, a query that takes too much work is refused."""
    query = parse_query(snapshot, side, text)
    if not len(snapshot):
        return Found(np.zeros(0, np.float32), [])
    with open_searcher(snapshot) as searcher:
        scorer = _Scorer(snapshot, Occurrences(snapshot, searcher, limited))
        return Found(scorer.scores(query, wanted=True), scorer.runs)


def matching_pairs(snapshot: Snapshot, side: int, text: str) -> list[int]:
    """The numbers of all the pairs that a query finds, in order, whatever the work."""
    numbers: list[int] = score_pairs(snapshot, side, text, False).scores.nonzero()[0].tolist()
    return numbers


class _Scorer:
    def __init__(self, snapshot: Snapshot, occurrences: Occurrences) -> None:
        self._snapshot = snapshot
        self._occurrences = occurrences
        self._live = np.concatenate([segment.live() for segment in snapshot.segments])
        self.runs: list[Runs] = []

    def scores(self, query: q.Query, wanted: bool) -> Scores:
        boost = min(max(getattr(query, "boost", 1.0), _LEAST_BOOST), _MOST_BOOST)
        return np.asarray(self._unboosted(query, wanted) * boost, np.float32)

    def _unboosted(self, query: q.Query, wanted: bool) -> NDArray[np.float32 | np.bool_]:
        if isinstance(query, q.Not):
            return np.asarray(self._live & (self.scores(query.query, not wanted) == 0))
        if isinstance(query, q.AndNot):
            return np.where(self.scores(query.b, not wanted), 0, self.scores(query.a, wanted))
        if isinstance(query, q.AndMaybe):
            required = self.scores(query.a, wanted)
            return np.where(required, required + self.scores(query.b, wanted), 0)
        if isinstance(query, q.And | q.Or | q.Require):
            total, in_all = np.zeros(len(self._live), np.float32), self._live.copy()
            for child in query.children():
                scores = self.scores(child, wanted)
                total += scores
                in_all &= scores > 0
            return total if isinstance(query, q.Or) else total * in_all
        return self._holding(query, wanted)

    def _holding(self, clause: q.Query, wanted: bool) -> NDArray[np.bool_]:
        if clause.field() == ORIGIN:
            return self._from_origin(clause)
        if clause.field() in (DATE, AUTHOR):
            return with_metadata(self._snapshot, clause) & self._live
        if isinstance(clause, q.Every):
            return self._live
        holding = np.zeros(len(self._live), np.bool_)
        for runs in self._occurrences.of(clause):
            holding[runs.pairs + self._snapshot.first_pairs[runs.segment]] = True
            if wanted:
                self.runs.append(runs)
        return holding

    def _from_origin(self, clause: q.Query) -> NDArray[np.bool_]:
        origins = [source.name for source in self._snapshot.manifest.sources]
        if isinstance(clause, q.Every):
            names = set(origins) - {""}
        elif isinstance(clause, q.Term):
            names = {clause.text}
        else:
            names = set(self._occurrences.expand(clause))
        named = np.array([*(origin in names for origin in origins), False])
        sources = np.concatenate([segment.sources for segment in self._snapshot.segments])
        return np.asarray(named.take(sources, mode="clip") & self._live)
