"""The types and constants in a `Snapshot`'s answers. Readers import them from here."""

from indexer.store.arrays import U8, U32
from indexer.store.columns import MAX_LINKED_TOKENS, UNLINKED, Column
from indexer.store.manifest import Role
from indexer.store.segment import CASE_BITS, SPACED, Segment, Side
from indexer.store.terms import are_terms
from indexer.store.vocabulary import CODE, FIRST_WORD, NUMBER, SEPARATOR, Vocabulary

__all__ = [
    "CASE_BITS",
    "CODE",
    "FIRST_WORD",
    "MAX_LINKED_TOKENS",
    "NUMBER",
    "SEPARATOR",
    "SPACED",
    "U8",
    "U32",
    "UNLINKED",
    "Column",
    "Role",
    "Segment",
    "Side",
    "Vocabulary",
    "are_terms",
]
