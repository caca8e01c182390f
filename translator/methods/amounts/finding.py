"""The amounts of a sentence: each number with its sign and its measures."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from corpora.tokens import Kind, Token, Tokenizer, fold
from indexer.reading import NUMBER
from indexer.snapshot import Snapshot
from translator.methods.amounts import cldr
from translator.methods.amounts.measures import Meaning, Meanings, MeasureKind, measures_of
from translator.methods.amounts.numerals import MINUS_SIGNS, numeral_of
from translator.methods.amounts.times import clock_of
from translator.methods.caching import cached

_LONGEST_MEASURE = 6  # tokens
_LONGEST_SYMBOL = 3
_LEADING = frozenset((MeasureKind.CURRENCY, MeasureKind.PERCENT, MeasureKind.PERIOD))
_SIGNS = MINUS_SIGNS | {"+", "±"}
_LONGEST_LINK = 3  # letters of a word such as the "de" in "5 millions de dollars"
_CACHED = 2_000
_COMMON_WORD = 30  # occurrences, from which the corpus can tell that a symbol is mostly a word
_LEAST_AFTER_NUMBER = 0.1


class Measure(NamedTuple):
    meanings: Meanings
    tokens: range  # the number's own, for the suffix of `5kg`

    def has_kind(self, *kinds: MeasureKind) -> bool:
        return any(kind in kinds for kind, _ in self.meanings)


class Amount(NamedTuple):
    number: int  # the position of its number
    tokens: range
    measures: tuple[Measure, ...]

    @property
    def meanings(self) -> set[Meaning]:
        return {meaning for measure in self.measures for meaning in measure.meanings}

    def has(self, *kinds: MeasureKind) -> bool:
        return any(measure.has_kind(*kinds) for measure in self.measures)


class AmountFinder:
    """For one language of an index."""

    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._language = snapshot.languages[side]
        self.tokenizer = Tokenizer(self._language)  # the newest, whatever the index has
        self._is_word = cached(self._is_mostly_word, _CACHED)

    def amounts(self, tokens: Sequence[Token]) -> list[Amount]:
        """In order, and without overlap. The tokens are those of `self.tokenizer`."""
        return [self.amount_at(tokens, at) for at in number_positions(tokens)]

    def amount_spans(self, tokens: Sequence[Token]) -> list[range]:
        """The positions of each amount among tokens of the index's own tokeniser."""
        if not number_positions(tokens):
            return []
        newest = self.newest(tokens)
        spans = [amount.tokens for amount in self.amounts(newest)]
        return spans if newest is tokens else list(_among_old_tokens(spans, newest, tokens))

    def newest(self, tokens: Sequence[Token]) -> Sequence[Token]:
        """The tokens, split again if the index has an older tokeniser."""
        if self._snapshot.tokenizers[self._side].version == self.tokenizer.version:
            return tokens
        return self.tokenizer("".join([token.before + token.text for token in tokens]))

    def amount_at(self, tokens: Sequence[Token], at: int) -> Amount:
        measures = [*self._leading(tokens, at), *self._trailing(tokens, at)]
        if any(it.has_kind(MeasureKind.PERIOD) for it in measures) and not clock_of(
            tokens[at].text
        ):
            measures = [it for it in measures if not it.has_kind(MeasureKind.PERIOD)]
        begin = min([at, *(measure.tokens.start for measure in measures)])
        end = max([at + 1, *(measure.tokens.stop for measure in measures)])
        return Amount(at, range(begin - _is_sign(tokens, begin - 1), end), tuple(measures))

    def _leading(self, tokens: Sequence[Token], at: int) -> Iterator[Measure]:
        end = at - (at > 0 and tokens[at - 1].key in _SIGNS and not tokens[at].before)
        if not end or not measures_of(self._language).may_end_symbol(fold(tokens[end - 1].text)):
            return
        for begin in range(max(0, end - _LONGEST_SYMBOL), end):
            text = _joined(tokens[begin:end])
            measure = Measure(measures_of(self._language).symbol(text), range(begin, end))
            if measure.has_kind(*_LEADING) and self._leads(tokens, measure):
                yield measure
                return

    def _trailing(self, tokens: Sequence[Token], at: int) -> Iterator[Measure]:
        """A magnitude, a currency or unit, or both."""
        measure: Measure | None
        if suffix := numeral_of(tokens[at].text).suffix:
            measure = Measure(self._meanings(suffix, fold(suffix)), range(at, at + 1))
        else:
            measure = self.measure_from(tokens, at + 1)
        if not measure or not measure.meanings:
            return
        yield measure
        if measure.has_kind(MeasureKind.MAGNITUDE):
            end = measure.tokens.stop
            counted = self.measure_from(tokens, end)
            if not counted and end < len(tokens) and _may_link(tokens[end]):
                counted = self.measure_from(tokens, end + 1)
            if counted:
                yield counted

    def measure_from(self, tokens: Sequence[Token], begin: int) -> Measure | None:
        """The longest that begins there. The sentence's own full stop is no part of it."""
        last = len(tokens) - (tokens[-1].key == ".")
        if begin >= last or not measures_of(self._language).may_begin(fold(tokens[begin].text)):
            return None
        for end in range(min(begin + _LONGEST_MEASURE, last), begin, -1):
            text = _joined(tokens[begin:end])
            if meanings := self._meanings(text, fold(text)):
                measure = Measure(meanings, range(begin, end))
                follows = end < len(tokens) and tokens[end].kind == Kind.NUMBER
                leading = Measure(measures_of(self._language).symbol(text), measure.tokens)
                if follows and leading.has_kind(*_LEADING) and self._leads(tokens, leading):
                    return None
                return measure
        return None

    def _meanings(self, text: str, key: str) -> Meanings:
        measures = measures_of(self._language)
        symbol = measures.symbol(text)
        if symbol and text.isalpha() and not text.isupper() and self._is_word(key):
            symbol = frozenset()
        return symbol | measures.name(key)

    def _leads(self, tokens: Sequence[Token], measure: Measure) -> bool:
        """Between two numbers, a symbol goes with the one that it touches, or by the locale."""
        begin, end = measure.tokens.start, measure.tokens.stop
        if measure.has_kind(MeasureKind.PERIOD) and tokens[begin].text.isascii():
            return False  # 午後 stands before its hour, but a PM there is a minister
        before = tokens[max(0, begin - 2) : begin]
        if before and before[-1].kind != Kind.NUMBER:
            scale = self._meanings(before[-1].text, before[-1].key)
            before = before[:-1] if any(kind == MeasureKind.MAGNITUDE for kind, _ in scale) else []
        if not before or before[-1].kind != Kind.NUMBER:
            return True
        if not tokens[begin].before or not tokens[end].before:
            return bool(tokens[begin].before)
        locale = cldr.conventions(self._language)
        return bool(locale and locale.currency_first and measure.has_kind(MeasureKind.CURRENCY))

    def _is_mostly_word(self, key: str) -> bool:
        """Whether a symbol such as `ha` is a common word of this language."""
        word = self._snapshot.vocabularies[self._side].id_of(key)
        if word is None or not key.isascii():
            return False
        count = self._snapshot.view.count
        total = count(self._side, [word])
        return (
            total >= _COMMON_WORD
            and count(self._side, [NUMBER, word]) < _LEAST_AFTER_NUMBER * total
        )


def number_positions(tokens: Sequence[Token]) -> list[int]:
    number = Kind.NUMBER
    return [at for at, token in enumerate(tokens) if token.kind == number]


def _among_old_tokens(
    spans: list[range], newest: Sequence[Token], old: Sequence[Token]
) -> Iterator[range]:
    ends = list(accumulate(len(token.before) + len(token.text) for token in old))
    end = 0
    for span in spans:
        begin = max(end, bisect_right(ends, newest[span[0]].start))
        end = bisect_left(ends, newest[span[-1]].end) + 1
        if begin < end:
            yield range(begin, end)


def _joined(tokens: Sequence[Token]) -> str:
    return "".join([" " + token.text if token.before else token.text for token in tokens]).lstrip()


def _may_link(token: Token) -> bool:
    return token.kind == Kind.WORD and len(token.key) <= _LONGEST_LINK


def _is_sign(tokens: Sequence[Token], at: int) -> bool:
    """A sign touches what follows it, and no word or number before it: -$5."""
    return (
        at >= 0
        and tokens[at].key in _SIGNS
        and not tokens[at + 1].before
        and (at == 0 or bool(tokens[at].before) or tokens[at - 1].key in "([=")
    )
