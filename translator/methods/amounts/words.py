"""Numbers and months that are written as words, in English or in what translates it."""

import re
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from decimal import Decimal
from enum import Enum, auto
from functools import cache
from itertools import groupby
from typing import NamedTuple

from corpora.tokens import Case, Kind, Token, Tokenizer
from translator.methods.amounts import cldr
from translator.methods.amounts.measures import MeasureKind, measures_of
from translator.methods.amounts.numerals import LONGEST_NUMBER, han_value, in_script, numeral_of
from translator.methods.amounts.reading import NumberReader
from translator.methods.caching import cached


class Series(Enum):
    CARDINAL = auto()
    ORDINAL = auto()
    MAGNITUDE = auto()
    MONTH = auto()
    OTHER = auto()  # words that imply a number, but need not be translated by one


class WordValue(NamedTuple):
    series: Series
    value: int


def _series(series: Series, words: str, values: Sequence[int]) -> dict[str, WordValue]:
    return {word: WordValue(series, n) for word, n in zip(words.split(), values, strict=True)}


# Babel does not carry CLDR's rules for spelling numbers out.
ENGLISH = (
    _series(
        Series.CARDINAL,
        """two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
        sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty
        ninety""",
        [*range(2, 20), *range(20, 100, 10)],
    )
    | _series(
        Series.ORDINAL,
        """first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth
        thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth""",
        range(1, 21),
    )
    | _series(
        Series.MAGNITUDE,
        "hundred thousand million billion trillion",
        [100, *(10**n for n in (3, 6, 9, 12))],
    )
    | _series(
        Series.MONTH,
        "january february march april may june july august september october november december",
        range(1, 13),
    )
    | _series(
        Series.OTHER, "zero one once twice double dozen noon midnight", [0, 1, 1, 2, 2, 12, 12, 0]
    )
    | _series(
        Series.OTHER,
        "twenties thirties forties fifties sixties seventies eighties nineties",
        range(20, 100, 10),
    )
)

_CACHED = 20_000
_LEAST_SHARE = 0.4  # of a word's links
HAN_NUMERALS = frozenset("〇零一二三四五六七八九十百千万萬億亿兆")
_ROMAN = re.compile(r"(X{0,3})(IX|IV|V?I{0,3})")
_ROMAN_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")


class NumberWords:
    """Those of one language of an index."""

    def __init__(self, reader: NumberReader) -> None:
        self._reader = reader
        self.is_english = reader.language.partition("-")[0] == "en"
        self._translated = cached(self._look_up, _CACHED)

    def meaning(self, token: Token) -> WordValue | None:
        """By the corpus alone, so that a sentence without digits does not load CLDR."""
        if token.kind != Kind.WORD:
            return None
        if self.is_english:
            found = ENGLISH.get(token.key)
            is_verb = found and found.series == Series.MONTH and token.case == Case.LOWER
            return None if is_verb or (token.key == "may" and not token.before) else found
        return self._translated(token.key)

    def _look_up(self, key: str) -> WordValue | None:
        """The links to `ten` and to `10` count together."""
        partners = self._reader.partners.of(key)
        votes: Counter[int] = Counter()
        meanings: dict[int, WordValue] = {}
        for partner, count in partners.most_common():
            if meaning := _english_meaning(partner):
                votes[meaning.value] += count
                meanings.setdefault(meaning.value, meaning)
        least = _LEAST_SHARE * partners.total()
        return next((meanings[value] for value, count in votes.items() if count >= least), None)

    def months(self, tokens: Sequence[Token], width: str) -> dict[int, int]:
        """The months that CLDR names so, by position."""
        names = _month_names(self._reader.language, width)
        return {
            at: found[0]
            for at, token in enumerate(tokens)
            if (found := names.get(token.key)) and not (found[1] and token.case == Case.LOWER)
        }

    def values(self, tokens: Sequence[Token]) -> Counter[Decimal]:
        """Every number that the words of a sentence may stand for."""
        months = self.months(tokens, "abbreviated") | self.months(tokens, "wide")
        values = Counter(map(Decimal, months.values()))
        values.update(map(Decimal, self._spelt(tokens, months)))
        values.update(value for _, value in han_numbers(tokens))
        return values

    def _spelt(self, tokens: Sequence[Token], months: Container[int]) -> Iterator[int]:
        """Each word's own value, and what the words come to so far: twenty, five, twenty-five."""
        total = section = 0
        for at, token in enumerate(tokens):
            value = None if at in months or token.key in HAN_NUMERALS else self._value(token)
            if value is None:
                if token.key not in ("-", "and"):
                    total = section = 0
                continue
            yield value
            if value >= 1000 and total < value:
                total, section = (total + section or 1) * value, 0
            elif value >= 1000:
                total, section = total + (section or 1) * value, 0
            else:
                section = section * value if value == 100 and 0 < section < 100 else section + value
            if total + section != value:
                yield total + section

    def _value(self, token: Token) -> int | None:
        if token.text.isupper() and (roman := _ROMAN.fullmatch(token.text)):
            return 10 * len(roman[1]) + _ROMAN_UNITS.index(roman[2])
        for kind, power in measures_of(self._reader.language).name(token.key):
            if kind == MeasureKind.MAGNITUDE:
                return int(10 ** int(power))
        meaning = self.meaning(token)
        return meaning.value if meaning else None


def _english_meaning(key: str) -> WordValue | None:
    body = numeral_of(key).body
    if body.isdecimal() and len(body) <= LONGEST_NUMBER:
        return WordValue(Series.OTHER, int(body))
    return None if key == "may" else ENGLISH.get(key)  # a key has lost the capital of May


def han_numbers(tokens: Sequence[Token]) -> Iterator[tuple[range, Decimal]]:
    """The numbers that are written as 三万, where each character is a token."""
    begin = 0
    for is_numeral, run in groupby((token.key for token in tokens), HAN_NUMERALS.__contains__):
        keys = list(run)
        if is_numeral and (value := han_value("".join(keys))) is not None:
            yield range(begin, begin + len(keys)), value
        begin += len(keys)


@cache
def _month_names(language: str, width: str) -> dict[str, tuple[int, bool]]:
    """Each month's number, and whether it needs a capital, as May does."""
    fold = Tokenizer(language).fold
    return {
        fold(in_script(name, zero)).rstrip("."): (month, name[0].isupper())
        for name, month in cldr.calendar_names(language, "months", width)
        for zero in "0０"  # 3月 and ３月
        if not name.isdecimal()
    }
