"""gettext numbers the forms of a plural, each catalogue in its own way. CLDR names them."""

import gettext
import re
from collections import Counter, defaultdict
from functools import lru_cache

from corpora.languages import normalize_language

_RULE = re.compile(r"\bplural\s*=([^;]+)")
_NUMBERS = (*range(200), 1_000_000)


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
    from babel import Locale, UnknownLocaleError

    if not numbers:  # CLDR gives fractions this one
        return "other"
    try:
        category_of = Locale(normalize_language(language)).plural_form
    except UnknownLocaleError:
        category_of = Locale("en").plural_form
    return Counter(map(category_of, numbers)).most_common(1)[0][0]
