"""From marked tokens to stretches of their text."""

from collections.abc import Iterable, Sequence

from corpora.tokens import Token
from translator.methods.drafts import Span as Span


def spans_of(tokens: Sequence[Token], marked: Iterable[int]) -> list[Span]:
    """In order, with neighbouring tokens in one span."""
    indices = {at for at in marked if 0 <= at < len(tokens)}
    begins = [tokens[at].start for at in sorted(indices) if at - 1 not in indices]
    ends = [tokens[at].end for at in sorted(indices) if at + 1 not in indices]
    return list(zip(begins, ends, strict=True))
