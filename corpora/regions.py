"""The regions and scripts of one language: pt-BR and pt-PT, zh-Hans and zh-Hant."""

import re
from collections.abc import Iterable

from corpora.errors import LanguageError
from corpora.languages import normalize_language
from corpora.locales import likely_subtags

_MODIFIERS = {"latin": "Latn", "cyrillic": "Cyrl"}  # gettext's, as in sr@latin
_REGION = re.compile(r"[A-Z]{2}|[0-9]{3}")
_SCRIPT = re.compile(r"[A-Z][a-z]{3}")
_TWO_ALPHABETS = ("az", "bs", "sr", "uz")
_LEAST_LETTERS = 20  # that only one of two scripts has
_CLEAR_SHARE = 0.9


def region_of(label: str) -> str:
    """What sets it apart within its language: `BR`, `Hant`, or nothing."""
    tags = _subtags(label)[1:]
    return next(
        (tag for pattern in (_REGION, _SCRIPT) for tag in tags if pattern.fullmatch(tag)), ""
    )


def are_other_regions(label: str, other: str) -> bool:
    own, others = region_of(label), region_of(other)
    if not (own and others) or own == others:
        return False
    is_same_kind = bool(_SCRIPT.fullmatch(own)) == bool(_SCRIPT.fullmatch(others))
    return is_same_kind or script_of(label) != script_of(other)


def script_of(label: str) -> str:
    """The one that a label states, or that its region implies. A bare language tells none."""
    return likely_subtags("-".join(_subtags(label))).script if region_of(label) else ""


def script_in(texts: Iterable[str], language: str) -> str:
    """For a language that is written in two, if the text leaves no doubt."""
    language = normalize_language(language)
    if language == "zh":
        letters = set(re.findall("[\u4e00-\u9fff]", "".join(texts)))
        simple, full = (
            {own for own in letters if own.encode(code, "ignore")} for code in ("gb2312", "big5")
        )
        counts = {"Hans": len(simple - full), "Hant": len(full - simple)}
    elif language in _TWO_ALPHABETS:
        words = " ".join(texts).split()
        cyrillic = sum("\u0400" <= word[0] <= "\u04ff" for word in words)
        counts = {"Cyrl": cyrillic, "Latn": sum(word.isalpha() for word in words) - cyrillic}
    else:
        return ""
    least = max(_LEAST_LETTERS, _CLEAR_SHARE * sum(counts.values()))
    return next((script for script, count in counts.items() if count >= least), "")


def _subtags(label: str) -> list[str]:
    try:
        tags = normalize_language(label, keep_variant=True).split("-")
    except LanguageError:
        return []
    return [_MODIFIERS.get(tag, tag) for tag in tags]
