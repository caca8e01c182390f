"""What the characters of a number can mean, whatever its language."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

MINUS_SIGNS = frozenset("-−–－")
DECIMAL_MARKS = ".,٫"
LONGEST_NUMBER = 40  # characters; a longer one is a code, not a quantity

_DIGIT = re.compile(r"\d")
_PARTS = re.compile(r"(\D?)(.*\d[十百千万萬億亿兆만억조천]*)(.*)", re.DOTALL)
_NARROWED = str.maketrans("．，：／", ".,:/")
_SEPARATOR = re.compile(r"(\D)")
_GROUP_MARKS = re.compile(r"[.,'’٬\s]")
_WESTERN_GROUPS = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+")
_INDIAN_GROUPS = re.compile(r"[1-9]\d?(?:,\d\d)+,\d{3}")
_IP_ADDRESS = re.compile(r"(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]\d?|0)(?:\.|$)){4}")
_POWERS = {"十": 1, "百": 2, "千": 3, "천": 3} | dict.fromkeys("万萬만", 4)
_POWERS |= dict.fromkeys("億亿억", 8) | dict.fromkeys("兆조", 12)
_MYRIAD = 4
_MAGNITUDE_TERM = re.compile(rf"(\d+(?:,\d{{3}})*(?:\.\d+)?|)([{''.join(_POWERS)}]|$)")


class Numeral(NamedTuple):
    """A number token in its parts, as `-`, `1,5` and `kg`."""

    sign: str
    body: str  # in ASCII digits
    suffix: str


class Number(NamedTuple):
    """One reading of a numeral's body. Its digits are text, so that `1.50` keeps its zero."""

    whole: str
    fraction: str = ""
    group: str = ""  # the marks that it was written with
    decimal: str = ""

    @property
    def value(self) -> Decimal:
        return Decimal(f"{self.whole}.{self.fraction}")

    def written(self, group: str, decimal: str, indian: bool = False) -> str:
        head, groups = self.whole[:-3], [self.whole[-3:]]
        size = 2 if indian else 3
        while head:
            head, groups = head[:-size], [head[-size:], *groups]
        return group.join(groups) + (decimal + self.fraction if self.fraction else "")


def numeral_of(text: str) -> Numeral:
    match = _PARTS.fullmatch(in_script(text, "0").translate(_NARROWED))
    return Numeral(*match.groups()) if match else Numeral("", "", text)


def zero_of(text: str) -> str:
    """The zero of the script in which a text writes its first digit."""
    digit = _DIGIT.search(text)
    return chr(ord(digit[0]) - int(digit[0])) if digit else "0"


def in_script(text: str, zero: str) -> str:
    if zero == "0" and text.isascii():
        return text
    return _DIGIT.sub(lambda digit: chr(ord(zero) + int(digit[0])), text)


@lru_cache(maxsize=4096)
def readings(body: str) -> tuple[Number, ...]:
    """None for `1.2.3` or `93/13`. Two for `1,500`: first as thousands, then as a decimal."""
    if not 0 < len(body) <= LONGEST_NUMBER or _IP_ADDRESS.fullmatch(body):
        return ()
    if body.isdecimal():
        return (Number(body),)
    if has_magnitude(body):
        return _with_magnitudes(body)
    *head, mark, fraction = _SEPARATOR.split(body)
    found = [_integer(body)]
    if mark in DECIMAL_MARKS and mark not in head and fraction:
        whole = _integer("".join(head))
        found.append(whole and whole._replace(fraction=fraction, decimal=mark))
    return tuple(filter(None, found))


def has_magnitude(body: str) -> bool:
    return not _POWERS.keys().isdisjoint(body)


def han_value(text: str) -> Decimal | None:
    """The value of numerals such as 三万五千 or 一九八〇."""
    digits = (it if it in _POWERS else f"{unicodedata.numeric(it, -1):.0f}" for it in text)
    found = readings("".join(digits))
    return found[0].value if found else None


def _integer(text: str) -> Number | None:
    if text.isdecimal():
        return Number(text)
    marks = _GROUP_MARKS.findall(text)
    if len({" " if mark.isspace() else mark for mark in marks}) != 1:
        return None
    plain = _GROUP_MARKS.sub(",", text)
    if _WESTERN_GROUPS.fullmatch(plain) or (marks[0] == "," and _INDIAN_GROUPS.fullmatch(plain)):
        return Number(plain.replace(",", ""), group=marks[0])
    return None


def _with_magnitudes(body: str) -> tuple[Number, ...]:
    """Tens, hundreds and thousands add up, and a myriad multiplies all that stands before it."""
    terms = _MAGNITUDE_TERM.findall(body)
    if "".join(digits + magnitude for digits, magnitude in terms) != body:
        return ()
    total = section = Decimal(0)
    for digits, magnitude in terms:
        power = _POWERS.get(magnitude, 0)
        factor = Decimal(digits.replace(",", "") or 0)
        if power >= _MYRIAD:
            total, section = total + ((section + factor) or 1) * 10**power, Decimal(0)
        else:
            section += (factor if digits or not magnitude else 1) * 10**power
    whole, _, fraction = f"{(total + section).normalize():f}".partition(".")
    return (Number(whole, fraction, ",", "." if fraction else ""),)
