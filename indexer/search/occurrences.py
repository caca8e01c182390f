"""Where each clause of a parsed query occurs, within a limit on the work."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from whoosh import query as q
from whoosh.searching import Searcher

from indexer.errors import QueryError
from indexer.search.collecting import collect_hits
from indexer.search.ngram import NGram
from indexer.snapshot import Snapshot

MOST_EDITS = 2
LONGEST_FUZZY_WORD = 48
MOST_PATTERNS = 8  # each may read the whole vocabulary
MOST_EXPANDED_WORDS = 5000
MOST_OCCURRENCES = 5_000_000


class Runs(NamedTuple):
    """Runs of tokens in one language of one segment."""

    side: int
    segment: int
    pairs: NDArray[np.intp]  # counted within the segment
    begins: NDArray[np.intp]
    ends: NDArray[np.intp]


class Occurrences:
    """It counts the work done so far, so it lives for one query."""

    def __init__(self, snapshot: Snapshot, searcher: Searcher, limited: bool) -> None:
        self._snapshot = snapshot
        self._searcher = searcher
        self._limited = limited
        self._patterns = self._words = self._occurrences = 0

    def of(self, clause: q.Query) -> list[Runs]:
        """`clause` is a term, a phrase or a pattern, in a language's field."""
        field = clause.field()
        if isinstance(clause, q.Term):
            return self._exact(field, [clause.text])
        if not isinstance(clause, q.Phrase):
            keys = self.expand(clause)
            return _joined([runs for key in keys for runs in self._exact(field, [key])])
        if clause.slop == 1:
            return self._exact(field, clause.words)
        found = self._exact(field, clause.words[:1])
        for key in clause.words[1:]:
            following = {runs.segment: runs for runs in self._exact(field, [key])}
            found = [
                _followed(runs, following[runs.segment], clause.slop)
                for runs in found
                if runs.segment in following and len(runs.pairs)
            ]
        return found

    def _exact(self, field: str, keys: Sequence[str]) -> list[Runs]:
        side, found = self._snapshot.languages.index(field), []
        for hits in collect_hits(self._searcher, NGram(field, keys)):
            begins = hits.positions.astype(np.intp)
            found.append(Runs(side, hits.segment, hits.pairs, begins, begins + len(keys)))
            self._occurrences += len(begins)
        if self._limited and self._occurrences > MOST_OCCURRENCES:
            raise QueryError(
                f"the query's words occur over {MOST_OCCURRENCES:,} times; "
                "leave out the commonest, or put them in a phrase"
            )
        return found

    def expand(self, pattern: q.MultiTerm) -> list[str]:
        """The terms that a pattern stands for."""
        if isinstance(pattern, q.FuzzyTerm) and pattern.prefixlength > len(pattern.text):
            raise QueryError(
                "a fuzzy term's fixed prefix is longer than its word; shorten the prefix"
            )
        terms = pattern.expanded_terms(self._searcher.reader())
        keys = (key.decode() if isinstance(key, bytes) else key for _, key in terms)
        return self._within_limits(pattern, keys) if self._limited else list(keys)

    def _within_limits(self, pattern: q.MultiTerm, keys: Iterator[str]) -> list[str]:
        if isinstance(pattern, q.FuzzyTerm):
            _require_narrow(pattern)
        self._patterns += not isinstance(pattern, q.Prefix)
        if self._patterns > MOST_PATTERNS:
            raise QueryError(
                f"the query has over {MOST_PATTERNS} fuzzy terms, wildcards and ranges; use fewer"
            )
        expanded = list(islice(keys, MOST_EXPANDED_WORDS + 1))
        self._words += len(expanded)
        if self._words > MOST_EXPANDED_WORDS:
            raise QueryError(
                f"the query stands for over {MOST_EXPANDED_WORDS:,} different words; "
                "give more letters"
            )
        return expanded


def _require_narrow(term: q.FuzzyTerm) -> None:
    """The automaton grows with the word, and steeply with the edits."""
    if term.maxdist > MOST_EDITS or len(term.text) > LONGEST_FUZZY_WORD:
        raise QueryError(
            f"a fuzzy term is too wide; use ~1 or ~{MOST_EDITS}, "
            f"on a word of at most {LONGEST_FUZZY_WORD} letters"
        )


def _followed(runs: Runs, word: Runs, slop: int) -> Runs:
    """The runs, each extended to a `word` that stands at most `slop` tokens on in its pair."""
    order = np.argsort(runs.ends)
    rank = runs.ends[order].searchsorted(word.begins, "right") - 1
    nearest = order[rank]
    kept = (rank >= 0) & (runs.pairs[nearest] == word.pairs)
    kept &= word.ends - runs.ends[nearest] <= min(slop, 1 << 32)
    return Runs(*runs[:2], word.pairs[kept], runs.begins[nearest[kept]], word.ends[kept])


def _joined(found: list[Runs]) -> list[Runs]:
    """One entry for each segment."""
    joined = []
    for segment in sorted({runs.segment for runs in found}):
        own = [runs for runs in found if runs.segment == segment]
        pairs, begins, ends = map(np.concatenate, zip(*(runs[2:] for runs in own), strict=True))
        joined.append(Runs(own[0].side, segment, pairs, begins, ends))
    return joined
