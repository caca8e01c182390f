"""Whoosh's cursor over sorted terms. Its Levenshtein automaton leaps through them with it."""

from bisect import bisect_left

from whoosh.codec.base import FieldCursor

from indexer.search.fields import Terms


class TermCursor(FieldCursor):
    def __init__(self, terms: Terms) -> None:
        self._terms = terms
        self._rank = 0

    def first(self) -> str | None:
        self._rank = 0
        return self.text()

    def find(self, term: str | bytes) -> str | None:
        """Move to the first term that does not sort before `term`."""
        self._rank = bisect_left(self._terms, term.decode() if isinstance(term, bytes) else term)
        return self.text()

    def next(self) -> str | None:
        self._rank += 1
        return self.text()

    def is_valid(self) -> bool:
        return self._rank < len(self._terms)

    def text(self) -> str | None:
        return self._terms[self._rank] if self.is_valid() else None

    term = text
