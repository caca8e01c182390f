"""The query for a run of tokens, which the codec answers from the suffix arrays."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from whoosh.matching import Matcher, MultiMatcher, NullMatcher, WrappingMatcher
from whoosh.query import Query

from indexer.search.postings import Postings, PostingsMatcher
from indexer.snapshot import Hits
from indexer.store.segment import Side


class NGram(Query):
    """Tokens that follow each other in a language's field, given by their keys.

    A searcher scores a pair by how often it holds them. With a `limit`, the query matches an even
    sample of about that many occurrences, the same each time.
    """

    def __init__(
        self, fieldname: str, keys: Sequence[str], boost: float = 1.0, limit: int | None = None
    ) -> None:
        self.fieldname = fieldname
        self.keys = tuple(keys)
        self.boost = boost
        self.limit = limit

    def matcher(self, searcher: Any, context: Any = None) -> Matcher:
        if not searcher.is_atomic():
            leaves = searcher.leaf_searchers()
            matchers = [self.matcher(leaf, context) for leaf, _ in leaves]
            return MultiMatcher(matchers, [offset for _, offset in leaves])
        found = searcher.reader().segment().find_ngram(self.fieldname, self.keys, self.limit)
        if found is None:
            return NullMatcher()
        side, hits = found
        return NGramMatcher(side, hits, self.boost)

    def estimate_size(self, ixreader: Any) -> int:
        return min((ixreader.doc_frequency(*term) for term in self.terms(phrases=True)), default=0)

    def has_terms(self) -> bool:
        return True

    def terms(self, phrases: bool = False) -> Iterator[tuple[str, str]]:
        return ((self.fieldname, key) for key in self.keys if phrases)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, NGram) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __repr__(self) -> str:
        return f"NGram({self.fieldname!r}, {self.keys!r})"

    def __str__(self) -> str:
        return f'{self.fieldname}:"{" ".join(self.keys)}"'

    def _identity(self) -> tuple[str, tuple[str, ...], float, int | None]:
        return self.fieldname, self.keys, self.boost, self.limit


class NGramMatcher(WrappingMatcher):
    """An n-gram in one segment. A collector may take `hits` whole, or step from pair to pair."""

    def __init__(self, side: Side, hits: Hits, boost: float) -> None:
        self._side = side
        self.hits = hits
        self.boost = boost

    @cached_property
    def child(self) -> PostingsMatcher:
        """Stepping needs the hits sorted by pair, which costs more than finding them."""
        return PostingsMatcher(Postings.at(self._side, self.hits.positions))

    def copy(self) -> Matcher:
        return self._replacement(self.child.copy())

    def _replacement(self, child: Matcher) -> Matcher:
        return WrappingMatcher(child, self.boost)
