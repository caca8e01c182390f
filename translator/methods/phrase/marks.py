"""The brackets, quotes and operators of a sentence, which every draft of it must keep."""

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from corpora.tokenizing.patterns import COMPOUND_OPERATORS
from corpora.tokens import (
    CLOSING_QUOTE,
    MARK,
    NUMERAL,
    OPENING_QUOTE,
    Token,
)
from indexer.models._lexicon import LinkTables
from indexer.models.negation import CONCORD, NEGATOR
from indexer.reading import U8
from indexer.snapshot import Snapshot
from translator.methods.phrase.decoder._sentence import Mark

# Each row holds the ways to write one pair. The target corpus's commonest is used.
_BRACKETS = (("()", "（）"), ("[]", "［］", "【】"), ("{}", "｛｝"))
_QUOTES = (OPENING_QUOTE + CLOSING_QUOTE, "「」", "『』", "《》", "‹›")
_SINGLE_QUOTES = "'`‚"
_OPERATORS = frozenset("<>=+×÷±≤≥≠≈^|→←⇒＜＞＝＋")
_MAYBE_OPERATORS = frozenset("-–−*/·")  # between operands
_COMPOUND_OPERATORS = frozenset(COMPOUND_OPERATORS)
_ROWS = {mark: row for row in (*_BRACKETS, _QUOTES) for pair in row for mark in pair}
_OPENERS = frozenset(pair[0] for row in (*_BRACKETS, _QUOTES) for pair in row)


class KeptMark(NamedTuple):
    mark: Mark
    key: str  # as the target language writes it
    verbatim: bool = False  # or else it is typeset as the target corpus does
    partner: int | None = None  # its position


class Marks:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        vocabulary = snapshot.vocabularies[1 - side]

        def count(pair: str) -> int:
            words = map(vocabulary.id_of, pair)
            return min(snapshot.view.count(1 - side, [word]) if word else 0 for word in words)

        commonest = {row: max(row, key=count) for row in (*_BRACKETS, _QUOTES)}
        self._usual = {row: pair for row, pair in commonest.items() if count(pair)}
        links, single = (
            LinkTables(snapshot.statistics.lexicons),
            snapshot.vocabularies[side].id_of("'"),
        )
        same, *double = (
            links.count(side, single, word) if single and word else 0
            for word in map(vocabulary.id_of, "'" + commonest[_QUOTES])
        )
        self._keeps_single = same > sum(double)

    def find(self, tokens: Sequence[Token]) -> dict[int, KeptMark]:
        """By position."""
        places = [at for at, token in enumerate(tokens) if token.kind == MARK]
        kept = {
            at: KeptMark(Mark.OPERATOR, tokens[at].key, True)
            for at in places
            if _is_operator(tokens, at)
        }
        for at in places:
            if (key := tokens[at].key) in _ROWS:
                kept[at] = self._kept(_ROWS[key], key in _OPENERS, key)
        quoted_until = -1
        for opening, closing in sorted(_pairs(tokens, places)):
            row = _ROWS.get(tokens[opening].key, _QUOTES)
            for at, partner in ((opening, closing), (closing, opening)):
                kept[at] = self._kept(row, at == opening, tokens[at].key)._replace(partner=partner)
                if row is _QUOTES and opening < quoted_until:  # inner quotes must look different
                    kept[at] = kept[at]._replace(key=tokens[at].key, verbatim=True)
            if row is _QUOTES:
                quoted_until = max(quoted_until, closing)
        return kept

    def _kept(self, row: tuple[str, ...], opens: bool, key: str) -> KeptMark:
        if row not in self._usual or (key in _SINGLE_QUOTES and self._keeps_single):
            return KeptMark(_mark(row, opens), key, verbatim=True)
        return KeptMark(_mark(row, opens), self._usual[row][not opens])


def marks_by_word(snapshot: Snapshot, side: int) -> U8:
    """The `Mark` of each word of a language."""
    vocabulary = snapshot.vocabularies[side]
    marks = np.zeros(len(vocabulary), np.uint8)
    for word in np.flatnonzero(vocabulary.kinds == MARK).tolist():
        key = vocabulary[word]
        if key in _ROWS:
            marks[word] = _mark(_ROWS[key], key in _OPENERS)
        elif key in _OPERATORS or key in _COMPOUND_OPERATORS:
            marks[word] = Mark.OPERATOR
        elif len(key) == 1 and key in _SINGLE_QUOTES:
            marks[word] = Mark.SINGLE_QUOTE
        elif is_symbol(key):
            marks[word] = Mark.SYMBOL
    clitics = vocabulary.starting_with("'")
    marks[clitics[snapshot.negations[side].words[clitics] % CONCORD >= NEGATOR]] = Mark.CLITIC
    return marks


def is_symbol(key: str) -> bool:
    return bool(key) and (key in "%‰§#&@" or unicodedata.category(key[0]).startswith("S"))


def _mark(row: tuple[str, ...], opens: bool) -> Mark:
    if row is _QUOTES:
        return Mark.OPENING_QUOTE if opens else Mark.CLOSING_QUOTE
    return Mark.OPENING_BRACKET if opens else Mark.CLOSING_BRACKET


def _is_operator(tokens: Sequence[Token], at: int) -> bool:
    key = tokens[at].key
    if key in _MAYBE_OPERATORS and 0 < at < len(tokens) - 1:
        before, after = tokens[at - 1], tokens[at + 1]
        return (
            (before.key in ")]" or _is_operand(before))
            and (after.key in "([" or _is_operand(after))
            and NUMERAL in (before.kind, after.kind)
            and bool(tokens[at].before) == bool(after.before)
        )
    return key in _OPERATORS or key in _COMPOUND_OPERATORS


def _is_operand(token: Token) -> bool:
    return token.kind == NUMERAL or (
        len(token.key) == 1 and token.key.isascii() and token.key.isalpha()
    )


def _pairs(tokens: Sequence[Token], places: list[int]) -> list[tuple[int, int]]:
    """The well-nested pairs."""
    pairs = []
    unclosed: list[tuple[int, object]] = []
    for at in places:
        key = tokens[at].key
        is_single = key in _SINGLE_QUOTES
        if not is_single and key not in _ROWS:
            continue
        kind = _SINGLE_QUOTES if is_single else _ROWS[key]
        depths = [depth for depth, (_, opened) in enumerate(unclosed) if opened is kind]
        if _opens(tokens, at, bool(depths)):
            unclosed.append((at, kind))
        elif depths:
            pairs.append((unclosed[depths[-1]][0], at))
            del unclosed[depths[-1] :]
    return pairs


def _opens(tokens: Sequence[Token], at: int, inside: bool) -> bool:
    token = tokens[at]
    if token.key in _SINGLE_QUOTES:
        follows_word = at > 0 and not token.before and tokens[at - 1].key not in _OPENERS
        return not follows_word and not inside
    if token.key == CLOSING_QUOTE and not inside and token.text not in "”»":
        # Beside a space or another mark, the tokeniser could not tell.
        is_free = not at or bool(token.before) or tokens[at - 1].key in _OPENERS
        return is_free and any(later.key == CLOSING_QUOTE for later in tokens[at + 1 :])
    return token.key in _OPENERS
