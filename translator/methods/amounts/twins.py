"""A stored translation, given the numbers of a sentence that is otherwise its source."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

from corpora.tokens import Token
from indexer.snapshot import Snapshot
from translator.methods.amounts.conversion import NumberConverter
from translator.methods.amounts.finding import number_positions
from translator.methods.amounts.measures import MeasureKind
from translator.methods.amounts.numerals import MINUS_SIGNS, numeral_of
from translator.methods.amounts.reading import NumberReader, number_reader

_Places = dict[Hashable, list[int]]


class NumberSwapper:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._source = number_reader(snapshot, side)
        self._target = number_reader(snapshot, 1 - side)
        self._converter = NumberConverter(snapshot, side)

    def swapped(self, text: str, source: str, target: str) -> str | None:
        """`target` with the numbers of `text`, or None if one cannot be traced for certain."""
        new, old = self._source.finder.tokenizer(text), self._source.finder.tokenizer(source)
        positions = number_positions(old)
        if len(new) != len(old) or positions != number_positions(new) or _dates(new) != _dates(old):
            return None
        if all(new[at].text == old[at].text for at in positions):
            return target
        stored = self._target.finder.tokenizer(target)
        if len(number_positions(stored)) > len(positions):
            return None  # the others may belong to the old numbers, as a date does to an act
        places = _places(self._target, stored)
        replacements = {}
        for same in _grouped(self._source, old).values():
            first = same[0]
            if all(new[at].text == old[at].text for at in same):
                continue
            found = next(filter(None, map(places.get, _names(self._source, old, first))), [])
            if len(found) != len(same) or len({new[at].text for at in same}) > 1:
                return None
            for place in found:
                if place in replacements or self._is_converted(old, first, stored, place):
                    return None
                replacements[place] = self._converter.convert(new, first, stored[place].text)
        for place, number in replacements.items():
            stored[place] = stored[place]._replace(text=number)
        return stored.text()

    def _is_converted(
        self, source: Sequence[Token], at: int, target: Sequence[Token], place: int
    ) -> bool:
        """The a.m. of `10:30 a.m.` was chosen for that hour, unless the source has one too."""
        amounts = (
            self._source.finder.amount_at(source, at),
            self._target.finder.amount_at(target, place),
        )
        stated, translated = (amount.has(MeasureKind.PERIOD) for amount in amounts)
        return translated != stated and (translated or ":" in target[place].text)


def _names(reader: NumberReader, tokens: Sequence[Token], at: int) -> Sequence[Hashable]:
    """What a number may be known by in a translation: its value, or else its very digits."""
    sign, body, suffix = numeral_of(tokens[at].text)
    sign = "-" if sign in MINUS_SIGNS else sign
    quantities = reader.quantities(tokens, at)
    values = [(sign, tuple(ways[0].value for ways in quantities), suffix)] if quantities else []
    is_ambiguous = any(len(ways) > 1 for ways in quantities)
    return [*values, (sign, body, suffix)][: 1 if is_ambiguous else 2]


def _grouped(reader: NumberReader, tokens: Sequence[Token]) -> _Places:
    groups = defaultdict(list)
    for at in number_positions(tokens):
        groups[_names(reader, tokens, at)[0]].append(at)
    return groups


def _places(reader: NumberReader, tokens: Sequence[Token]) -> _Places:
    places = defaultdict(list)
    for at in number_positions(tokens):
        for name in _names(reader, tokens, at):
            places[name].append(at)
    return places


def _dates(tokens: Sequence[Token]) -> list[str]:
    """Words such as 3月, in which an index of format 1 sees a number like any other."""
    numbers = set(number_positions(tokens))
    return [it.key for at, it in enumerate(tokens) if it.key[:1].isdecimal() and at not in numbers]
