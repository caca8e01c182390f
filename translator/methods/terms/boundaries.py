"""Where a script has no spaces, a term may be a piece of another word: 京都 (Kyoto) of 東京都."""

from collections.abc import Sequence

import regex

from corpora.tokens import Token
from indexer.reading import UNLINKED
from indexer.snapshot import Snapshot

# Kana after an ideograph are mostly its particle, but Thai and its neighbours have no such sign.
_SAME_SCRIPT = regex.compile(
    r"\p{Han}{2}|\p{Hiragana}{2}|\p{Thai}{2}|\p{Lao}{2}|\p{Khmer}{2}|\p{Myanmar}{2}"
)
_SAMPLE = 20


def is_piece(snapshot: Snapshot, side: int, tokens: Sequence[Token], begin: int, end: int) -> bool:
    edges = (at for at in (begin, end) if 0 < at < len(tokens) and not tokens[at].before)
    return any(_are_one_word(snapshot, side, tokens[at - 1].key, tokens[at].key) for at in edges)


def _are_one_word(snapshot: Snapshot, side: int, left: str, right: str) -> bool:
    """Whether the corpus has two tokens together, and does not translate them separately."""
    first, second = map(snapshot.vocabularies[side].id_of, (left, right))
    if first is None or second is None or not _SAME_SCRIPT.fullmatch(left[-1] + right[0]):
        return False
    balance = 0
    for hits in snapshot.hits(side, [first, second], _SAMPLE):
        links = snapshot.segments[hits.segment].sides[side].links
        own, next_ = (links.take(hits.positions + step, mode="clip") for step in (0, 1))
        apart = (own != next_) & (own != UNLINKED) & (next_ != UNLINKED)
        balance += len(apart) - 2 * int(apart.sum())
    return balance > 0
