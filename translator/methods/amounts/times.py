"""Times of day and dates that are written in digits."""

import re
from typing import NamedTuple

from translator.methods.amounts.numerals import in_script

_CLOCK = re.compile(
    r"([01]?\d|2[0-4])(?:[:.h：]([0-5]\d)(?::[0-5]\d)?)?(?:h|[ap]m?)?", re.IGNORECASE
)
_DATE = re.compile(r"(\d\d?)([./-])(\d\d?)\2(?:[12]\d{3}|(?<=/)\d\d)")
_MONTHS = range(1, 13)
_DAYS = range(1, 32)


class Clock(NamedTuple):
    hour: int
    minute: int | None


class NumericDate(NamedTuple):
    """A date that ends in its year."""

    separator: str
    month_first: bool | None  # None if it reads as two different days


def clock_of(text: str) -> Clock | None:
    """What a number would mean as a time."""
    match = _CLOCK.fullmatch(in_script(text, "0"))
    return Clock(int(match[1]), int(match[2]) if match[2] else None) if match else None


def date_of(body: str) -> NumericDate | None:
    """None also for a date that has the same number for its day and its month."""
    if not (match := _DATE.fullmatch(body)):
        return None
    first, second = int(match[1]), int(match[3])
    month_first, day_first = (
        first in _MONTHS and second in _DAYS,
        second in _MONTHS and first in _DAYS,
    )
    if first == second or not (month_first or day_first):
        return None
    return NumericDate(match[2], None if month_first and day_first else month_first)
