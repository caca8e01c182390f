"""The forms of a plural. gettext numbers them, each catalogue in its own way; CLDR names them."""

import gettext
import re
from collections import Counter, defaultdict
from functools import cache, lru_cache

from corpora.locales import locale_of

CATEGORIES = ("zero", "one", "two", "few", "many", "other")
SMALL_NUMBERS = (*range(1, 121), 0)

_RULE = re.compile(r"\bplural\s*=([^;]+)")
_NUMBERS = (*range(200), 1_000_000)


@cache
def categories(language: str, kind: str = "plural") -> dict[str, tuple[int, ...]]:
    """CLDR's, each with its small whole numbers. A language that it lacks has none."""
    locale = locale_of(language)
    if locale is None:
        return {}
    rule = locale.plural_form if kind == "plural" else locale.ordinal_form
    return {
        category: tuple(number for number in SMALL_NUMBERS if rule(number) == category)
        for category in CATEGORIES
        if category in (*rule.tags, "other")
    }


@lru_cache(maxsize=256)
def plural_category(declaration: str, language: str, form: int) -> str:
    """For a form under a `Plural-Forms` header. No two forms get the same name."""
    numbers = _numbers_by_form(declaration)
    names = [_category(language, numbers.get(own, ())) for own in range(form + 1)]
    repeats = names.count(names[form])
    return names[form] if repeats == 1 else f"{names[form]}-{repeats}"


def form_for_one(declaration: str) -> int:
    """Usually the first, but Arabic, for one, begins with the form for zero."""
    return next(form for form, numbers in _numbers_by_form(declaration).items() if 1 in numbers)


def is_only_for_one(declaration: str) -> bool:
    """Not in Russian, for one, where 21 takes the same form."""
    return set(_numbers_by_form(declaration)[form_for_one(declaration)]) <= {0, 1}


@lru_cache(maxsize=64)
def _numbers_by_form(declaration: str) -> dict[int, tuple[int, ...]]:
    rule = _RULE.search(declaration)
    forms = defaultdict(list)
    try:
        form_of = gettext.c2py(rule[1].strip() if rule else "n != 1")  # it takes only arithmetic
        for number in _NUMBERS:
            forms[int(form_of(number))].append(number)
    except (ValueError, ArithmeticError, SyntaxError):
        return _numbers_by_form("")
    return {form: tuple(numbers) for form, numbers in forms.items()}


def _category(language: str, numbers: tuple[int, ...]) -> str:
    if not numbers:  # CLDR gives fractions this one
        return "other"
    locale = locale_of(language) or locale_of("en")
    assert locale
    return Counter(map(locale.plural_form, numbers)).most_common(1)[0][0]
