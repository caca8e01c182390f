"""A language's entry in CLDR. Babel is slow to import, so that waits until it is needed."""

from functools import cache
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from babel import Locale


_RIGHT_TO_LEFT = ("Arab", "Hebr", "Syrc", "Thaa", "Nkoo", "Adlm", "Rohg")


class Subtags(NamedTuple):
    language: str
    script: str
    region: str


def is_right_to_left(language: str) -> bool:
    return likely_subtags(language).script in _RIGHT_TO_LEFT


@cache
def likely_subtags(language: str) -> Subtags:
    """With the script and the region that it most likely means, as far as CLDR knows."""
    from babel.core import get_global

    def parsed(label: str) -> Subtags:
        code, *tags = label.replace("_", "-").split("-")
        script = next((tag for tag in tags if len(tag) == 4 and tag.istitle()), "")
        return Subtags(code, script, next((tag for tag in tags if tag == tag.upper()), ""))

    own, likely = parsed(language), get_global("likely_subtags")
    labels = (f"{own.language}_{own.script or own.region}", own.language)
    usual = parsed(next((likely[label] for label in labels if label in likely), ""))
    return Subtags(own.language, own.script or usual.script, own.region or usual.region)


@cache
def locale_of(language: str) -> "Locale | None":
    from babel import Locale, UnknownLocaleError

    for code in filter(None, (language, language.partition("-")[0])):
        try:
            return Locale.parse(code, sep="-")
        except (UnknownLocaleError, ValueError):
            continue
    return None
