"""Neighbours' windows overlap, so their candidates may both hold a word that is meant once."""

from collections.abc import Iterator, Sequence

from translator.methods.window.spans import Ids, Span


def without_repeats(spans: Sequence[Span], keys: Sequence[str | None]) -> Iterator[Ids]:
    """Each span's best words, less those that the span before it ends in.

    What the input itself repeats is kept.
    """
    written: Ids = ()
    sources: set[str | None] = set()
    for span in spans:
        own, words = set(keys[span.begin : span.end]), span.best_words
        if own.isdisjoint(sources):
            words = words[_overlap(written, words) :]
        if words or not span.ranked:
            written, sources = span.best_words, own
        else:
            sources |= own
        yield words


def _overlap(left: Ids, right: Ids) -> int:
    sizes = range(min(len(left), len(right)), 0, -1)
    return next((size for size in sizes if left[-size:] == right[:size]), 0)
