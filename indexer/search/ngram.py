"""The query for a run of tokens, answered from the suffix arrays."""

from collections.abc import Iterator, Sequence
from typing import Any

from whoosh.matching import Matcher, MultiMatcher, NullMatcher, WrappingMatcher
from whoosh.query import Query

from indexer.search.postings import PostingsMatcher
from indexer.snapshot import Hits, Snapshot


class NGram(Query):
    """Tokens that follow each other in a language's field, given by their keys.

    A searcher scores a pair by how often it holds them.
    """

    def __init__(self, fieldname: str, keys: Sequence[str], boost: float = 1.0) -> None:
        self.fieldname = fieldname
        self.keys = tuple(keys)
        self.boost = boost

    def hits(self, snapshot: Snapshot, limit: int | None = None) -> list[Hits]:
        """The occurrences themselves. With a `limit`, an even sample of about that many."""
        languages = snapshot.languages
        name = self.fieldname
        side = languages.index(name) if name in languages else snapshot.side_of(name)
        words = []
        for key in self.keys:
            word = snapshot.vocabularies[side].id_of(key)
            if word is None:
                return []
            words.append(word)
        return snapshot.hits(side, words, limit) if words else []

    def matcher(self, searcher: Any, context: Any = None) -> Matcher:
        if not searcher.is_atomic():
            leaves = searcher.leaf_searchers()
            matchers = [self.matcher(leaf, context) for leaf, _ in leaves]
            return MultiMatcher(matchers, [offset for _, offset in leaves])
        postings = searcher.reader().segment().ngram_postings(self)
        if postings is None:
            return NullMatcher()
        matcher = PostingsMatcher(postings)
        return matcher if self.boost == 1 else WrappingMatcher(matcher, boost=self.boost)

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

    def _identity(self) -> tuple[str, tuple[str, ...], float]:
        return self.fieldname, self.keys, self.boost
