"""A source or a draft, with its amounts read."""

import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from corpora.tokens import Token
from translator.methods.amounts.finding import Amount
from translator.methods.amounts.measures import AFTERNOON, Meaning, MeasureKind
from translator.methods.amounts.numerals import Number, Numeral, numeral_of
from translator.methods.amounts.reading import NumberReader
from translator.methods.amounts.times import clock_of
from translator.methods.amounts.words import NumberWords
from translator.methods.drafts import DraftWarning, Span, WarningKind

_DIGIT = re.compile(r"\d")
_DIGITS = re.compile(r"\d+")


class Figure(NamedTuple):
    """An amount and its value."""

    amount: Amount
    numeral: Numeral
    quantities: list[tuple[Number, ...]]  # as `NumberReader.quantities` gives them
    values: tuple[Decimal, ...]  # without the sign. A label, date or time has one for each part

    @property
    def scaled(self) -> tuple[Decimal, ...]:
        """With the magnitude: 1,500,000 for 1.5 million."""
        meanings = self.amount.meanings
        power = max((int(n) for kind, n in meanings if kind == MeasureKind.MAGNITUDE), default=0)
        return (
            tuple(it.scaleb(power) for it in self.values)
            if power and self.quantities
            else self.values
        )


class Quote(NamedTuple):
    text: str
    span: Span


class Sentence:
    def __init__(
        self, tokens: Sequence[Token], reader: NumberReader, words: NumberWords, is_source: bool
    ) -> None:
        self.reader = reader
        self.words = words
        self.is_source = is_source
        self.has_digits = bool(_DIGIT.search("".join([token.key for token in tokens])))
        self.tokens = reader.finder.newest(tokens) if self.has_digits else tokens

    @cached_property
    def figures(self) -> list[Figure]:
        return list(map(self._figure, self.reader.finder.amounts(self.tokens)))

    @cached_property
    def keys(self) -> set[str]:
        return {token.key for token in self.tokens}

    @cached_property
    def numbers(self) -> Counter[Decimal]:
        return Counter(value for figure in self.figures for value in figure.values)

    @cached_property
    def spelt(self) -> Counter[Decimal]:
        return self.words.values(self.tokens)

    @cached_property
    def loose_meanings(self) -> set[Meaning]:
        """The measures that its words outside the amounts may name, in any of their forms."""
        inside = {at for figure in self.figures for at in figure.amount.tokens}
        found = set(self.reader.day_periods(self.tokens))
        for at in range(len(self.tokens)):
            if at not in inside:
                found |= self.reader.measure_meanings(self.tokens, at)
        return found

    def hour_of(self, figure: Figure) -> int | None:
        """By the 24-hour clock, if the sentence says which half of the day it is."""
        clock = clock_of(self.tokens[figure.amount.number].text)
        if clock and figure.amount.has(MeasureKind.PERIOD):
            return clock.hour % 12 + 12 * (AFTERNOON in figure.amount.meanings)
        return clock.hour % 12 + 12 if clock and AFTERNOON in self.loose_meanings else None

    def quote(self, positions: range) -> Quote:
        tokens = self.tokens[positions.start : positions.stop]
        text = "".join(token.before + token.text for token in tokens)[len(tokens[0].before) :]
        return Quote(text, (tokens[0].start, tokens[-1].end))

    def unmatched(self, positions: range, what: str = "") -> DraftWarning:
        """The warning for words of this sentence, or for `what` in them, that the other lacks."""
        text, span = self.quote(positions)
        subject = f"The {what} of “{text}”" if what else f"“{text}”"
        if self.is_source:
            return DraftWarning(
                WarningKind.NUMBER, f"{subject} may be missing from the draft.", span
            )
        return DraftWarning(WarningKind.NUMBER, f"{subject} may not be in the source.", None, span)

    def changed(
        self, positions: range, other: "Sentence", others: range, remark: str = ""
    ) -> DraftWarning:
        """The warning for words of this sentence that have others in their place."""
        quotes = self.quote(positions), other.quote(others)
        source, target = quotes if self.is_source else reversed(quotes)
        message = f"The source has “{source.text}”, but the draft has “{target.text}”{remark}."
        return DraftWarning(WarningKind.NUMBER, message, source.span, target.span)

    def _figure(self, amount: Amount) -> Figure:
        numeral = numeral_of(self.tokens[amount.number].text)
        quantities = self.reader.quantities(self.tokens, amount.number)
        values = [ways[0].value for ways in quantities] or map(
            Decimal, _DIGITS.findall(numeral.body)
        )
        return Figure(amount, numeral, quantities, tuple(values))
