"""The words and signs that say what a number counts: currencies, units, magnitudes, a.m."""

import re
import unicodedata
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from enum import StrEnum
from functools import cache

from corpora.tokens import fold
from translator.methods.amounts import cldr


class MeasureKind(StrEnum):
    CURRENCY = "currency"
    PERCENT = "percentage"
    UNIT = "unit"
    MAGNITUDE = "magnitude"
    PERIOD = "time of day"


# A kind, and an ISO code, a CLDR unit, a power of ten, "am" or "pm". `$` has many meanings.
Meaning = tuple[MeasureKind, str]
Meanings = frozenset[Meaning]
_Entries = Iterator[tuple[str, Meaning]]

MINUTE: Meaning = MeasureKind.UNIT, "duration-minute"
DAY: Meaning = MeasureKind.UNIT, "duration-day"
HOUR: Meaning = MeasureKind.UNIT, "duration-hour"
MORNING: Meaning = MeasureKind.PERIOD, "am"
AFTERNOON: Meaning = MeasureKind.PERIOD, "pm"
YEAR: Meaning = MeasureKind.UNIT, "duration-year"

# CLDR has many more, but their names are mostly other things: point, item, bar, stone.
_UNITS = {
    "area": "square-kilometer hectare square-meter square-centimeter square-mile square-foot acre",
    "concentr": "percent permille",
    "digital": "terabyte gigabyte gigabit megabyte megabit kilobyte kilobit byte bit",
    "duration": "year month week day hour minute second millisecond",
    "electric": "ampere milliampere ohm volt",
    "energy": "kilocalorie kilojoule joule kilowatt-hour",
    "frequency": "gigahertz megahertz kilohertz hertz",
    "graphics": "pixel",
    "length": "kilometer meter centimeter millimeter micrometer nanometer mile yard foot inch",
    "mass": "tonne ton kilogram gram milligram microgram pound ounce",
    "power": "gigawatt megawatt kilowatt watt",
    "pressure": "hectopascal kilopascal megapascal",
    "speed": "kilometer-per-hour meter-per-second mile-per-hour",
    "temperature": "generic celsius fahrenheit",
    "volume": "cubic-meter cubic-centimeter hectoliter liter centiliter milliliter gallon",
}
_SAME_UNIT = {"mass-ton": "mass-tonne"}  # few writers keep them apart
# The currencies that go by their bare noun, as "dollars" or "złotych".
_WELL_KNOWN = "USD CAD AUD EUR GBP JPY CNY CHF INR RUB PLN CZK SEK DKK NOK HUF UAH TRY MXN BDT"
_WORDS_LIKE_CODES = frozenset(("ALL", "AMD", "CUP", "PHP", "TOP", "XXX"))  # PHP 7.4, TOP 10
_DOLLARS = ("USD", "CAD", "AUD")
_WORD_BREAK = re.compile(r"[\s-]+")
_UNSPACED_GAP = re.compile("(?<=[\u3040-\u9fff]) ")
_OTHER_SYMBOLS: dict[str, Meaning] = {
    "ECU": (MeasureKind.CURRENCY, "XEU"),
    "US$": (MeasureKind.CURRENCY, "USD"),
    "％": (MeasureKind.PERCENT, "concentr-percent"),
    "٪": (MeasureKind.PERCENT, "concentr-percent"),
    "℃": (MeasureKind.UNIT, "temperature-celsius"),
    "m2": (MeasureKind.UNIT, "area-square-meter"),
    "m3": (MeasureKind.UNIT, "volume-cubic-meter"),
    "km2": (MeasureKind.UNIT, "area-square-kilometer"),
}
_OTHER_NAMES: dict[str, Meaning] = {
    "a.m.": MORNING,
    "p.m.": AFTERNOON,
    "ecu": (MeasureKind.CURRENCY, "XEU"),
}
_HALVES_OF_DAY = {
    "morning": [MORNING],
    "noon": [AFTERNOON],
    "afternoon": [AFTERNOON],
    "evening": [AFTERNOON],
    "night": [MORNING, AFTERNOON],
    "midnight": [MORNING],
}
_ENGLISH_NAMES: dict[str, Meaning] = {
    "am": MORNING,
    "pm": AFTERNOON,
    "per cent": (MeasureKind.PERCENT, "concentr-percent"),
    "bn": (MeasureKind.MAGNITUDE, "9"),
    "o'clock": HOUR,
}


class Measures:
    """Those of one language. Symbols are compared with their case, and names without."""

    def __init__(self, language: str) -> None:
        self._symbols = _table(_symbols(language))
        self._names = _table((fold(name), meaning) for name, meaning in _names(language))
        symbols = list(map(fold, self._symbols))
        self._sorted = sorted([*symbols, *self._names])
        self._endings = {symbol[at:] for symbol in symbols for at in range(len(symbol))}
        self.day_periods = _table(_day_periods(language))  # "wieczorem" says as much as p.m.

    def may_begin(self, key: str) -> bool:
        """Whether a measure may begin with a token. It saves trying the tokens after it."""
        at = bisect_left(self._sorted, key)
        is_prefix = at < len(self._sorted) and self._sorted[at].startswith(key)
        return is_prefix or _is_currency_sign(key)

    def may_end_symbol(self, key: str) -> bool:
        return key in self._endings or _is_currency_sign(key)

    def symbol(self, text: str) -> Meanings:
        found = self._symbols.get(text, frozenset())
        if not found and _is_currency_sign(text):
            plain = unicodedata.normalize("NFKC", text)
            return self._symbols.get(plain) or frozenset({(MeasureKind.CURRENCY, plain)})
        return found

    def name(self, key: str) -> Meanings:
        return self._names.get(key, frozenset())


measures_of = cache(Measures)


def _is_currency_sign(text: str) -> bool:
    return len(text) == 1 and unicodedata.category(text) == "Sc"


def _table(entries: _Entries) -> dict[str, Meanings]:
    """An abbreviation is entered with and without its dot."""
    table = defaultdict(set)
    for text, meaning in entries:
        spaced = _UNSPACED_GAP.sub("", " ".join(text.split()))
        for form in {spaced, spaced.rstrip(".")} - {""}:
            table[form].add(meaning)
    return {form: frozenset(meanings) for form, meanings in table.items()}


def _symbols(language: str) -> _Entries:
    yield from _OTHER_SYMBOLS.items()
    for code in cldr.table("en", "currency_names").keys() - _WORDS_LIKE_CODES:
        yield code, (MeasureKind.CURRENCY, code)
    for locale in ("en", language):
        for code, symbol in cldr.table(locale, "currency_symbols").items():
            if symbol not in _WORDS_LIKE_CODES:
                yield symbol, (MeasureKind.CURRENCY, code)
            if _is_currency_sign(symbol[-1]):  # the $ of CA$
                yield symbol[-1], (MeasureKind.CURRENCY, code)
    for locale in ("root", language):
        for symbol, meaning in _units(locale, "short"):
            if symbol.strip() != "in":  # far more often the preposition
                yield symbol, meaning
    for word, power in cldr.magnitudes(language, "short"):
        yield word, (MeasureKind.MAGNITUDE, str(power))
    for name, period in cldr.calendar_names(language, "day_periods", "abbreviated"):
        if period in ("am", "pm"):
            yield name, (MeasureKind.PERIOD, period)


def _names(language: str) -> _Entries:
    yield from _OTHER_NAMES.items()
    yield from _currency_names(language)
    yield from _units(language, "long")
    for word, power in cldr.magnitudes(language, "long"):
        if len(word) > 1 or not word.isascii():  # not the K and M that stand in for a word
            yield word, (MeasureKind.MAGNITUDE, str(power))
    if language.partition("-")[0] == "en":
        yield from _ENGLISH_NAMES.items()
        for locale in ("en-001", "en"):  # metre and meter
            yield from _units(locale, "long")


def _day_periods(language: str) -> _Entries:
    for name, period in cldr.calendar_names(language, "day_periods", "abbreviated"):
        for meaning in _HALVES_OF_DAY.get(period.rstrip("12"), ()):
            yield fold(name).removeprefix("in the ").removeprefix("at "), meaning


def _units(language: str, length: str) -> _Entries:
    for quantity, names in _UNITS.items():
        kind = MeasureKind.PERCENT if quantity == "concentr" else MeasureKind.UNIT
        for unit in (f"{quantity}-{name}" for name in names.split()):
            for form in cldr.plural_forms(language, "unit_patterns", unit, length):
                yield form, (kind, _SAME_UNIT.get(unit, unit))
                if quantity == "temperature":  # "20 degrees" may be either scale
                    yield form, (kind, "temperature-generic")


def _currency_names(language: str) -> _Entries:
    """CLDR has "US dollars". Its noun stands where the names of the several dollars agree."""
    display = cldr.table(language, "currency_names")
    first_words = [_WORD_BREAK.split(display[code])[0] for code in _DOLLARS if code in display]
    head = 0 if len(set(first_words)) < len(first_words) else -1
    for code in _WELL_KNOWN.split():
        plurals = cldr.plural_forms(language, "currency_names_plural", code)
        for name in (display.get(code, ""), *plurals):
            yield name, (MeasureKind.CURRENCY, code)
            yield _WORD_BREAK.split(name)[head], (MeasureKind.CURRENCY, code)
