"""What Unicode's CLDR says of a language. Babel's data is slow to load, so ask only in need."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

_ZEROS = {"arab": "٠", "arabext": "۰", "beng": "০", "deva": "०", "mymr": "၀", "tibt": "༠"}
_PLURAL_FORMS = ("zero", "one", "two", "few", "many", "other")
_QUOTED = re.compile("'[^']*'")


class Conventions(NamedTuple):
    decimal: str
    group: str
    indian: bool  # groups as in 1,50,000
    zero: str
    month_first: bool
    currency_first: bool


@cache
def conventions(language: str) -> Conventions | None:
    if not (data := _data(language)):
        return None
    symbols = data["number_symbols"]["latn"]
    date = _QUOTED.sub("", data["date_formats"]["short"].pattern)
    return Conventions(
        symbols["decimal"],
        symbols["group"],
        data["decimal_formats"][None].grouping[1] == 2,
        _ZEROS.get(data["default_numbering_system"], "0"),
        date.find("M") < date.find("d"),
        data["currency_formats"]["standard"].pattern.startswith("¤"),
    )


def table(language: str, *path: str | int) -> Mapping[Any, Any]:
    """A part of a language's data, or nothing. What it takes from its other parts is left out."""
    node: Any = _data(language)
    for key in path:
        node = node.get(key)
        if isinstance(node, tuple):  # an alias, and the entries that override it
            node = node[1]
        if not isinstance(node, Mapping):
            return {}
    return node  # type: ignore[no-any-return]


def plural_forms(language: str, *path: str) -> Iterator[str]:
    """The words of a pattern such as `{0} metres`, in each of its plural forms."""
    forms = table(language, *path)
    return (forms[form].replace("{0}", "") for form in _PLURAL_FORMS if form in forms)


def magnitudes(language: str, length: str) -> Iterator[tuple[str, int]]:
    """Words such as `million`, each with its power of ten."""
    for form in _PLURAL_FORMS:
        for size, pattern in table(language, "compact_decimal_formats", length, form).items():
            text = pattern.pattern.partition(";")[0]
            if "0" in text and (word := text.replace("0", "").replace("'", "").strip()):
                yield word, len(size) - text.count("0")


def calendar_names(language: str, kind: str, width: str) -> Iterator[tuple[str, Any]]:
    """The names of the `months` or `day_periods`, each with its number or its id."""
    for context in ("format", "stand-alone"):
        for meaning, name in table(language, kind, context, width).items():
            yield name, meaning


@cache
def _data(language: str) -> Mapping[str, Any]:
    """Empty for a language that CLDR lacks. A region that it lacks gives way to the language."""
    from babel import localedata

    subtags = language.split("-")
    for size in range(len(subtags), 0, -1):
        name = "_".join(subtags[:size])
        if name.replace("_", "").isalnum() and localedata.exists(name):
            return localedata.load(name)
    return {}
