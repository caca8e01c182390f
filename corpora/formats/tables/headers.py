"""What the heading of a column, or the key of a record, says about its language."""

import re
from collections.abc import Sequence
from functools import lru_cache

from corpora.decoding.composition import compose
from corpora.errors import LanguageError
from corpora.language_codes import LANGUAGES
from corpora.languages import is_language_ending, language_matches, normalize_language

__all__ = ["header_languages", "is_header", "language_columns", "role_columns"]

_OTHER_NAMES = {
    "ar": "العربية",
    "bg": "български",
    "bn": "bengali বাংলা",
    "cs": "čeština česky czeski",
    "cy": "cymraeg",
    "da": "dansk",
    "de": "deutsch niemiecki allemand alemán tedesco",
    "el": "ελληνικά",
    "en": "angielski englisch anglais inglés inglese inglês engels saesneg английский 英語 英语",
    "es": "español hiszpański spanisch espagnol",
    "fi": "suomi",
    "fr": "français francuski französisch francés",
    "hu": "magyar",
    "it": "italiano włoski italienisch italien",
    "ja": "日本語",
    "ko": "한국어",
    "nl": "nederlands",
    "pl": "polski polnisch polonais polaco",
    "pt": "português",
    "ro": "română",
    "ru": "русский rosyjski russisch russe",
    "sk": "slovenčina",
    "sv": "svenska",
    "tr": "türkçe",
    "uk": "українська ukraiński",
    "zh": "中文",
}
_NAMES = {names[0].lower(): code for code, names in LANGUAGES.items()} | {
    name: code for code, names in _OTHER_NAMES.items() for name in names.split()
}
_SOURCE = r"source|src|original|źródło|oryginał"
_TARGET = r"target|tgt|trg|translation|translated|tłumaczenie"
_FILLER = r"text|sentence|segment|term|string|tekst"
_ROLES = [re.compile(rf"(?:{role})(?:[ _-]?(?:{_FILLER}))?") for role in (_SOURCE, _TARGET)]
_LABEL = rf"(?:{_SOURCE}|{_TARGET}|{_FILLER})"
_AROUND_LANGUAGE = re.compile(rf"^(?:{_LABEL}[ _:.-]+)+|(?:[ _:.-]+{_LABEL})+$", re.IGNORECASE)
_BRACKETED = re.compile(r"(.*?)\s*[(\[](.+)[)\]]")
_LONGEST_HEADING = 50
# Codes that more often head a column of numbers, or are a word in a glossary.
_NUMBERING = frozenset({"id", "no", "nr"})
_WORDS = _NUMBERING | {"am", "an", "as", "be", "he", "hi", "is", "it", "my", "or", "so", "to"}


def header_languages(cells: Sequence[str]) -> dict[int, str]:
    """The language of each column whose heading names one."""
    return {
        column: language
        for column, cell in enumerate(cells)
        if len(cell) <= _LONGEST_HEADING and (language := _language_of(cell))
    }


def is_header(cells: Sequence[str], wanted: tuple[str, str] | None = None) -> bool:
    found = header_languages(cells)
    if wanted and _matching_columns(cells, found, wanted):
        return True
    words = {cells[column].strip().lower() for column in found}
    numbered_only = len(cells) > 2 and len(words - _NUMBERING) < 2
    named = len(set(found.values())) > 1 and not words <= _WORDS and not numbered_only
    return named or role_columns(cells) is not None


def role_columns(cells: Sequence[str]) -> tuple[int, int] | None:
    """The columns that are headed `source` and `target`, or the like."""
    headings = [cell.strip().lower() if len(cell) <= _LONGEST_HEADING else "" for cell in cells]
    source, target = ([n for n, it in enumerate(headings) if role.fullmatch(it)] for role in _ROLES)
    return (source[0], target[0]) if source and target else None


def language_columns(
    cells: Sequence[str], wanted: tuple[str, str] | None, label: str
) -> tuple[tuple[int, int], tuple[str, str]] | None:
    """The two columns to read and their languages, or None if the header names no two."""
    found = header_languages(cells)
    if wanted and (columns := _matching_columns(cells, found, wanted)):
        return columns, wanted
    if len(cells) > 2:
        found = {n: it for n, it in found.items() if cells[n].strip().lower() not in _NUMBERING}
    codes = list(dict.fromkeys(found.values()))
    if len(codes) < 2:
        return None
    if wanted:
        raise LanguageError(
            f"{label} is in {', '.join(codes)}, but {wanted[0]} and {wanted[1]} are needed; "
            "give files in those languages, or make a separate index"
        )
    if len(codes) > 2:
        raise LanguageError(
            f"{label} is in {len(codes)} languages ({', '.join(codes)}); "
            f"choose two, as in --langs {codes[0]},{codes[1]}"
        )
    first, second = map(normalize_language, codes)
    return language_columns(
        cells, (codes[0], codes[1]) if first == second else (first, second), label
    )


def _matching_columns(
    cells: Sequence[str], found: dict[int, str], wanted: tuple[str, str]
) -> tuple[int, int] | None:
    def best(language: str, taken: int | None) -> int | None:
        exact = [n for n, it in enumerate(cells) if found.get(n, it.strip().lower()) == language]
        close = [n for n, code in found.items() if language_matches(code, language)]
        return next((column for column in exact + close if column != taken), None)

    first = best(wanted[0], None)
    second = best(wanted[1], first)
    if first is None or second is None or found.get(first, first) == found.get(second, second):
        return None
    return first, second


@lru_cache(maxsize=1024)
def _language_of(heading: str) -> str:
    heading = _AROUND_LANGUAGE.sub("", compose(heading).strip().removesuffix(":"))
    if name := _NAMES.get(heading.lower()):
        return name
    if is_language_ending(heading) and not heading.startswith("."):
        return normalize_language(heading, keep_variant=True)
    if parts := _BRACKETED.fullmatch(heading):
        outer, inner = _language_of(parts[1]), _language_of(parts[2])
        if not outer:
            is_label = re.fullmatch(rf"(?:{_LABEL} ?)*", parts[1], re.IGNORECASE)
            return inner if is_label else ""
        if inner and language_matches(inner, outer):
            return inner
        is_region = re.fullmatch("[A-Z]{2}", parts[2])
        return f"{outer}-{parts[2]}" if is_region else outer
    return ""
