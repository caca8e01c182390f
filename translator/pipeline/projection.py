"""Following the spans of warnings from one text to another, along links."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable

from translator.methods.drafts import Link, Span


class Projection:
    """From the links' sources, which do not overlap, to their targets."""

    def __init__(self, links: Iterable[Link]) -> None:
        self._links = sorted(links)
        self._begins = [link.source_begin for link in self._links]
        self._ends = [link.source_end for link in self._links]

    @classmethod
    def backwards(cls, links: Iterable[Link]) -> "Projection":
        return cls(Link(*link[2:], *link[:2]) for link in links)

    def __call__(self, span: Span | None) -> Span | None:
        """The shortest stretch that holds all that the span is linked to, if there is any."""
        if span is None:
            return None
        links = self._links[bisect_right(self._ends, span[0]) : bisect_left(self._begins, span[1])]
        if not links:
            return None
        return min(link.target_begin for link in links), max(link.target_end for link in links)
