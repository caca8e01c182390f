"""The values of a sentence's numbers, as a reader of its language takes them."""

import re
import unicodedata
from collections import Counter
from decimal import Decimal
from functools import cache

from babel import UnknownLocaleError
from babel.numbers import get_decimal_symbol

from corpora.languages import normalize_language

_NUMBER = re.compile(
    r"""(?P<minus>(?<![^\s(\[])[-\u2212])?
    (?P<digits>
        (?!0)\d{1,3}(?:[ '’]\d{3})+(?!\d)(?:[.,]\d+)?
      | \d+(?:[.,:]\d+)*
    )""",
    re.VERBOSE,
)
_GROUPED = re.compile(r"(?!0)\d{1,3}([.,])(?:\d{2,3}\1)*\d{3}(?:(?!\1)[.,](?P<fraction>\d+))?")
_ARABIC_MARKS = str.maketrans("\u066b\u066c", ".,")


def shared_values(
    source: str, reference: str, draft: str, languages: tuple[str, str]
) -> tuple[Counter[Decimal], Counter[Decimal]]:
    """The values that the source and the reference both have, and the draft's.

    A number that the reference copies from the source keeps its value, in the draft too, since
    a corpus may have a notation of its own.
    """
    stated, wanted, drafted = map(_numbers, (source, reference, draft))
    copied = {number[0] for number in stated} & {number[0] for number in wanted}

    def values(numbers: list[re.Match[str]], language: str) -> Counter[Decimal]:
        return Counter(
            value
            for number in numbers
            for value in _read(number, languages[0] if number[0] in copied else language)
        )

    shared = values(stated, languages[0]) & values(wanted, languages[1])
    return shared, values(drafted, languages[1])


def _numbers(text: str) -> list[re.Match[str]]:
    return list(_NUMBER.finditer(unicodedata.normalize("NFKC", text).translate(_ARABIC_MARKS)))


def _read(number: re.Match[str], language: str) -> list[Decimal]:
    """One value, or one for each part of a date or a label such as 1.2.3."""
    digits = re.sub("[ '’]", "", number["digits"])
    parts = re.split("[.,:]", digits)
    grouped = _GROUPED.fullmatch(digits)
    if grouped and grouped["fraction"]:
        parts = [f"{''.join(parts[:-1])}.{parts[-1]}"]
    elif grouped and (len(parts) > 2 or grouped[1] != _decimal_mark(language)):
        parts = ["".join(parts)]
    elif len(parts) == 2:  # so 14:30 is 14.30, as some languages write it
        parts = [".".join(parts)]
    first, *others = map(Decimal, parts)
    return [first.copy_negate() if number["minus"] else first, *others]


@cache
def _decimal_mark(language: str) -> str:
    for code in (language.replace("-", "_"), normalize_language(language)):
        try:
            return get_decimal_symbol(code)
        except (UnknownLocaleError, ValueError):
            continue
    return "."
