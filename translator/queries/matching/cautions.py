"""The differences from a query that a high percentage hides: a negation, or a number."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from rapidfuzz.distance import Indel

from corpora.tokens import Kind, Token
from indexer.models.negation import NEGATIVE
from translator.methods.drafts import Span, WarningKind
from translator.methods.polarity import Polarity
from translator.queries.matching.results import MatchWarning

# They count only where the other sentence has the same word without them.
_NEGATING_PREFIXES = "un in im il ir dis de dé des dés non ne nie mal on epä не без бес"
_SHORTEST_STEM = 4
_MINUS = ("-", "\u2212")


class _Words(NamedTuple):
    text: str
    span: Span


class Sentence:
    """What a comparison needs to know of the query, or of a stored sentence."""

    def __init__(self, text: str, tokens: Sequence[Token], polarity: Polarity) -> None:
        self._text = text
        self.tokens = tokens
        self._polarity = polarity
        self.keys = [token.key for token in tokens]
        self.numbers = list(self._numbers())

    @cached_property
    def _negators(self) -> set[int]:
        return {at for negation in self._polarity.negations(self.tokens) for at in negation.words}

    def negation(self, places: range, other_keys: Sequence[str]) -> _Words | None:
        """The first one among some tokens, in whose place the other sentence has `other_keys`."""
        opposites = _opposites(other_keys)
        for at in places:
            key = self.keys[at]
            # The first test is quick, and spares most sentences the second.
            is_negator = self._polarity.strength(key) >= NEGATIVE and at in self._negators
            if is_negator or key in opposites:
                is_clitic = at > 0 and key.startswith("'") and not self.tokens[at].before
                return self._words(at - is_clitic, at)
        return None

    def _numbers(self) -> Iterator[_Words]:
        """Each with its sign, and with the groups of digits that spaces set off."""
        tokens = self.tokens
        runs: list[list[int]] = []
        for at, token in enumerate(tokens):
            if token.kind != Kind.NUMBER and not token.text.isnumeric():
                continue
            is_group = not token.before or re.match(r"\d{3}(?!\d)", token.text)
            if runs and runs[-1][1] == at - 1 and is_group:
                runs[-1][1] = at
            else:
                sign = at > 0 and tokens[at - 1].text in _MINUS and not token.before
                runs.append([at - (sign and (at == 1 or bool(tokens[at - 1].before))), at])
        return (self._words(*run) for run in runs)

    def _words(self, first: int, last: int) -> _Words:
        begin, end = self.tokens[first].start, self.tokens[last].end
        return _Words(self._text[begin:end], (begin, end))


def cautions(stored: Sentence, query: Sentence) -> list[MatchWarning]:
    warnings = []
    for in_stored, in_query in _gaps(stored.keys, query.keys):
        theirs = stored.negation(in_stored, query.keys[in_query.start : in_query.stop])
        yours = query.negation(in_query, stored.keys[in_stored.start : in_stored.stop])
        if bool(theirs) != bool(yours):
            warnings.append(_warning(WarningKind.NEGATION, theirs, yours))
    for in_stored, in_query in _gaps(*(list(map(_plain, own.numbers)) for own in (stored, query))):
        for step in range(max(len(in_stored), len(in_query))):
            theirs = stored.numbers[in_stored[step]] if step < len(in_stored) else None
            yours = query.numbers[in_query[step]] if step < len(in_query) else None
            warnings.append(_warning(WarningKind.NUMBER, theirs, yours))
    return warnings


def _gaps(stored: Sequence[str], query: Sequence[str]) -> Iterator[tuple[range, range]]:
    """The stretches in which two lists differ."""
    done = 0, 0
    for block in Indel.editops(stored, query).as_matching_blocks():
        if done != (block.a, block.b):
            yield range(done[0], block.a), range(done[1], block.b)
        done = block.a + block.size, block.b + block.size


def _opposites(keys: Sequence[str]) -> set[str]:
    stems = [key for key in keys if len(key) >= _SHORTEST_STEM]
    return {prefix + stem for prefix in _NEGATING_PREFIXES.split() for stem in stems}


def _plain(number: _Words) -> str:
    return "".join(number.text.split()).replace("\u2212", "-").lower()


def _warning(kind: WarningKind, theirs: _Words | None, yours: _Words | None) -> MatchWarning:
    if theirs and yours:
        message = f"The stored sentence has “{theirs.text}” where yours has “{yours.text}”."
    elif theirs:
        message = f"The stored sentence has the {kind} “{theirs.text}” where yours has none."
    else:
        assert yours
        message = f"Your sentence has the {kind} “{yours.text}” where the stored one has none."
    return MatchWarning(
        kind, message, theirs.span if theirs else None, yours.span if yours else None
    )
