"""Word links between the two sides of sentence pairs. The method is in docs/phrase.md."""

from indexer.links.aligner import align_words, link_pairs, link_words
from indexer.links.sides import LinkCounts, LinkError, LinkSide
from indexer.store.columns import MAX_LINKED_TOKENS, UNLINKED

__all__ = [
    "MAX_LINKED_TOKENS",
    "UNLINKED",
    "LinkCounts",
    "LinkError",
    "LinkSide",
    "align_words",
    "link_pairs",
    "link_words",
]
