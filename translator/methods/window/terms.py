"""A term that stands alone, and the case that its translation takes."""

from collections.abc import Sequence

from corpora.tokens import Case, Kind, Token
from indexer.reading import CASE_BITS
from indexer.snapshot import Snapshot
from translator.methods.truecasing import Form, Occurrence, Truecaser
from translator.methods.window.spans import Ids

LONGEST_TERM = 6  # tokens

_CASE_SAMPLE = 500
_LEAST_LOWER_SHARE = 0.01  # fewer occurrences in lower case are slips, and the words are a name


def is_term(tokens: Sequence[Token]) -> bool:
    """Whether a text is a few words that no mark closes, and so no sentence."""
    return 0 < len(tokens) <= LONGEST_TERM and tokens[-1].kind != Kind.MARK


def term_form(snapshot: Snapshot, side: int, truecaser: Truecaser, words: Ids, lower: bool) -> Form:
    """`words` as the corpus writes them together. With `lower`, as it does without a capital."""
    found, in_lower = [], []
    for segment, positions, pairs in snapshot.hits(side, words, _CASE_SAMPLE):
        cases = snapshot.segments[segment].sides[side].shapes.take(positions) & CASE_BITS
        for pair, position, case in zip(pairs.tolist(), positions.tolist(), cases, strict=True):
            found.append(Occurrence(segment, pair, position))
            if case == Case.LOWER:
                in_lower.append(found[-1])
    if lower and len(in_lower) >= _LEAST_LOWER_SHARE * len(found):
        found = in_lower
    first, last = truecaser.forms([words[0], words[-1]])
    return Form(truecaser.phrase(words, found), first.space_before, last.space_after)
