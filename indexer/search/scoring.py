"""The pairs that a query finds, and the words that made it find them.

Whoosh parses the query and expands its patterns. Its matchers step through pairs one at a time
and forget where a phrase stood, so the clauses are combined here, on whole arrays.
"""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from whoosh import query as q
from whoosh.searching import Searcher

from indexer.errors import QueryError
from indexer.search.occurrences import Occurrences, Runs
from indexer.search.queries import parse_query
from indexer.search.schema import ORIGIN
from indexer.search.searcher import open_searcher
from indexer.snapshot import Snapshot

Scores = NDArray[np.float32]

_SURROGATE = re.compile("[\ud800-\udfff]")
_LEAST_BOOST, _MOST_BOOST = 0.1, 10.0  # nested boosts must not round a score to 0, or overflow


class Found(NamedTuple):
    scores: Scores  # by pair number: the boosted count of clauses met, or 0 if it is not found
    runs: list[Runs]  # of all clauses that are not negated, also in pairs that are not found


def score_pairs(snapshot: Snapshot, side: int, text: str) -> Found:
    if _SURROGATE.search(text):
        raise QueryError("the query is not valid Unicode; send it as UTF-8")
    query = parse_query(snapshot, side, text)
    if not len(snapshot):
        return Found(np.zeros(0, np.float32), [])
    try:
        with open_searcher(snapshot) as searcher:
            scorer = _Scorer(snapshot, searcher)
            return Found(scorer.scores(query, wanted=True), scorer.runs)
    except q.QueryError as error:
        raise QueryError(f"the query cannot be run ({error}); make it simpler") from error


def named_side(snapshot: Snapshot, text: str) -> int | None:
    """If every clause but `*` names its field: the first language named, or else 0."""
    fields, other_fields = (
        [
            it.field()
            for it in parse_query(snapshot, side, text).leaves()
            if not isinstance(it, q.Every)
        ]
        for side in (0, 1)
    )
    if fields != other_fields:
        return None
    return next((snapshot.languages.index(it) for it in fields if it in snapshot.languages), 0)


class _Scorer:
    def __init__(self, snapshot: Snapshot, searcher: Searcher) -> None:
        self._snapshot = snapshot
        self._searcher = searcher
        self._occurrences = Occurrences(snapshot, searcher.reader())
        self._live = np.concatenate([it.live() for it in snapshot.segments])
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
        holding = np.zeros(len(self._live), np.bool_)
        in_text = clause.field() in self._snapshot.languages
        if isinstance(clause, q.Every) and (in_text or clause.field() is None):
            return self._live
        if in_text and isinstance(clause, q.Term | q.Phrase | q.MultiTerm):
            for runs in self._occurrences.of(clause):
                holding[runs.pairs + self._snapshot.first_pairs[runs.segment]] = True
                if wanted:
                    self.runs.append(runs)
            return holding
        if clause.field() == ORIGIN and isinstance(clause, q.Term | q.MultiTerm):
            return self._from_origin(clause)
        holding[np.fromiter(self._searcher.docs_for_query(clause), np.intp)] = True
        return holding & self._live

    def _from_origin(self, clause: q.Query) -> NDArray[np.bool_]:
        names = {clause.text} if isinstance(clause, q.Term) else {*self._occurrences.expand(clause)}
        named = np.array([*(it.name in names for it in self._snapshot.manifest.sources), False])
        sources = np.concatenate([it.sources for it in self._snapshot.segments])
        return np.asarray(named.take(sources, mode="clip") & self._live)
