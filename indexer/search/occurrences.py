"""Where each clause of a parsed query occurs, within a limit on the work."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from whoosh import query as q
from whoosh.reading import IndexReader

from indexer.errors import QueryError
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

    def __init__(self, snapshot: Snapshot, reader: IndexReader) -> None:
        self._snapshot = snapshot
        self._reader = reader
        self._patterns = self._words = self._occurrences = 0

    def of(self, clause: q.Query) -> list[Runs]:
        """`clause` is a term, a phrase or a pattern, in a language's field."""
        field = clause.field()
        if isinstance(clause, q.Term):
            return self._exact(field, [clause.text])
        if not isinstance(clause, q.Phrase):
            return _joined([it for key in self.expand(clause) for it in self._exact(field, [key])])
        if clause.slop == 1:
            return self._exact(field, clause.words)
        found = self._exact(field, clause.words[:1])
        for key in clause.words[1:]:
            following = {it.segment: it for it in self._exact(field, [key])}
            found = [
                _followed(runs, following[runs.segment], clause.slop)
                for runs in found
                if runs.segment in following and len(runs.pairs)
            ]
        return found

    def _exact(self, field: str, keys: Sequence[str]) -> list[Runs]:
        side, found = self._snapshot.languages.index(field), []
        for hits in NGram(field, keys).hits(self._snapshot):
            begins = hits.positions.astype(np.intp)
            found.append(Runs(side, hits.segment, hits.pairs, begins, begins + len(keys)))
            self._occurrences += len(begins)
        if self._occurrences > MOST_OCCURRENCES:
            raise QueryError(
                f"the query's words occur over {MOST_OCCURRENCES:,} times; "
                "leave out the commonest, or put them in a phrase"
            )
        return found

    def expand(self, pattern: q.MultiTerm) -> list[str]:
        """The terms that a pattern stands for."""
        if isinstance(pattern, q.FuzzyTerm):
            _require_narrow(pattern)
        self._patterns += not isinstance(pattern, q.Prefix)
        if self._patterns > MOST_PATTERNS:
            raise QueryError(
                f"the query has over {MOST_PATTERNS} fuzzy terms, wildcards and ranges; use fewer"
            )
        terms = islice(pattern.expanded_terms(self._reader), MOST_EXPANDED_WORDS + 1)
        keys = [key.decode() if isinstance(key, bytes) else key for _, key in terms]
        self._words += len(keys)
        if self._words > MOST_EXPANDED_WORDS:
            raise QueryError(
                f"the query stands for over {MOST_EXPANDED_WORDS:,} different words; "
                "give more letters"
            )
        return keys


def _require_narrow(term: q.FuzzyTerm) -> None:
    """The automaton grows with the word, and steeply with the edits."""
    if term.maxdist > MOST_EDITS or len(term.text) > LONGEST_FUZZY_WORD:
        raise QueryError(
            f"a fuzzy term is too wide; use ~1 or ~{MOST_EDITS}, "
            f"on a word of at most {LONGEST_FUZZY_WORD} letters"
        )
    if term.prefixlength > len(term.text):
        raise QueryError("a fuzzy term's fixed prefix is longer than its word; shorten the prefix")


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
    for segment in sorted({it.segment for it in found}):
        own = [it for it in found if it.segment == segment]
        pairs, begins, ends = map(np.concatenate, zip(*(it[2:] for it in own), strict=True))
        joined.append(Runs(own[0].side, segment, pairs, begins, ends))
    return joined
