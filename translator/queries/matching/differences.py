"""The words in which two sentences differ."""

from collections.abc import Sequence

from rapidfuzz.distance import Levenshtein

from corpora.tokens import LITERALS, Token
from translator.queries.spans import Span, spans_of


def differing_spans(
    stored: Sequence[Token], query: Sequence[Token]
) -> tuple[list[Span], list[Span]]:
    """Words are aligned as for the percentage. Another case or number is then marked too."""
    in_stored, in_query = set(range(len(stored))), set(range(len(query)))
    for block in Levenshtein.editops(_compared(stored), _compared(query)).as_matching_blocks():
        for step in range(block.size):
            if stored[block.a + step].text == query[block.b + step].text:
                in_stored.remove(block.a + step)
                in_query.remove(block.b + step)
    return spans_of(stored, in_stored), spans_of(query, in_query)


def _compared(tokens: Sequence[Token]) -> list[str]:
    # No key holds a space, so these stand-ins equal no word.
    return [f" {it.kind}" if it.kind in LITERALS else it.key for it in tokens]
