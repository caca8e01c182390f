"""A currency, percent sign, unit, magnitude or a.m. that was lost, added or changed."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from itertools import islice, pairwise

from translator.methods.amounts.finding import Measure
from translator.methods.amounts.measures import DAY, HOUR, MINUTE, YEAR, Meaning, MeasureKind
from translator.methods.amounts.times import clock_of
from translator.methods.drafts import DraftWarning
from translator.pipeline.checks.amounts.sentence import Figure, Sentence

_Values = tuple[Decimal, ...]
_NOON = 12
_RANGE_GAP = 2  # tokens between two numbers that may share a measure
_MOST_NEIGHBOURS = 20


def measure_warnings(source: Sentence, target: Sentence) -> Iterator[DraftWarning]:
    stated, drafted = _Measured(source), _Measured(target)
    yield from stated.missing_from(drafted)
    yield from drafted.missing_from(stated)


class _Measured:
    """The measures of a sentence, by the values that they go with."""

    def __init__(self, sentence: Sentence) -> None:
        self.sentence = sentence
        self.figures = {figure.values: figure for figure in sentence.figures}
        self.meanings: defaultdict[_Values, set[Meaning]] = defaultdict(set)
        for figure in sentence.figures:
            self.meanings[figure.values] |= figure.amount.meanings
        self.neighbours: dict[_Values, set[_Values]] = defaultdict(set)
        for first, second in pairwise(sentence.figures):
            if second.amount.tokens.start - first.amount.tokens.stop <= _RANGE_GAP:
                self.neighbours[first.values].add(second.values)
                self.neighbours[second.values].add(first.values)

    def missing_from(self, other: "_Measured") -> Iterator[DraftWarning]:
        elsewhere = other.at_numbers_lacking_in(self)
        for figure in self.sentence.figures:
            for measure in figure.amount.measures:
                if self._is_kept(figure, measure, other):
                    continue
                instead = other.meanings[figure.values] - self.meanings[figure.values]
                if measure.has_kind(*dict(instead)):
                    partner = other.figures[figure.values].amount.tokens
                    yield self.sentence.changed(figure.amount.tokens, other.sentence, partner)
                elif not (measure.meanings & elsewhere or self._is_implied(figure, measure, other)):
                    yield self.sentence.unmatched(figure.amount.tokens, min(measure.meanings)[0])

    def at_numbers_lacking_in(self, other: "_Measured") -> set[Meaning]:
        """A number may be rewritten, as 150,000 for 0.15 million, and keep its measure."""
        lacking = (values for values in self.figures if values not in other.figures)
        return {meaning for values in lacking for meaning in self.meanings[values]}

    def _is_kept(self, figure: Figure, measure: Measure, other: "_Measured") -> bool:
        if not measure.meanings.isdisjoint(other.meanings[figure.values]):
            return True
        return measure.has_kind(MeasureKind.MAGNITUDE) and other.has_value(figure.scaled)

    def _is_implied(self, figure: Figure, measure: Measure, other: "_Measured") -> bool:
        if YEAR in measure.meanings:  # ages and dates go without it, but a time is no year
            return ":" not in figure.numeral.body
        if HOUR in measure.meanings and clock_of(figure.numeral.body):
            return True
        for values in islice(other.neighbours.get(figure.values, ()), _MOST_NEIGHBOURS):
            if measure.meanings & other.meanings[values] & self.meanings[values]:
                return True  # one sign serves both numbers of `5 to 10 %`
        if {DAY, MINUTE} & measure.meanings and other.dated.issuperset(figure.values):
            return True
        if measure.has_kind(MeasureKind.PERIOD) and self.sentence.hour_of(figure) in other.hours:
            return True
        return not measure.meanings.isdisjoint(other.sentence.loose_meanings)

    def has_value(self, values: _Values) -> bool:
        return values in self._scaled or all(value in self.sentence.spelt for value in values)

    @cached_property
    def _scaled(self) -> set[_Values]:
        return {figure.scaled for figure in self.sentence.figures}

    @cached_property
    def hours(self) -> set[int]:
        """Those that are given by the 24-hour clock."""
        return {
            clock.hour % 24
            for figure in self.sentence.figures
            if (clock := clock_of(self.sentence.tokens[figure.amount.number].text))
            and not figure.amount.has(MeasureKind.PERIOD)
            and (clock.minute is not None or clock.hour >= _NOON or HOUR in figure.amount.meanings)
        }

    @cached_property
    def dated(self) -> set[Decimal]:
        """The values that may be parts of dates and times, which some languages give units."""
        sentence = self.sentence
        months = sentence.words.months(sentence.tokens, "wide")
        return {
            value
            for figure in sentence.figures
            if not figure.quantities
            or figure.numeral.suffix
            or any(figure.amount.number + step in months for step in (-2, -1, 1, 2))
            for value in figure.values
        }
