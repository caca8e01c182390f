"""Language codes, in the many ways that files and people spell them."""

import re

from corpora.errors import LanguageError
from corpora.language_codes import LANGUAGES

__all__ = ["is_language_ending", "language_matches", "language_name", "normalize_language"]

_CODE = re.compile(r"[A-Za-z]{2,3}(?:[-_@][A-Za-z0-9]{1,8})*")
_SEPARATOR = re.compile(r"[-_@]")
# Narrower than _CODE: a script and a region only, so that `notes.to_review` is not Tongan.
_ENDING = re.compile(r"([A-Za-z]{2,3})(?:[-_][A-Z][a-z]{3})?(?:[-_](?:[A-Za-z]{2}|[0-9]{2,3}))?")
_USUAL_CODES = {alias: code for code, (_, *aliases) in LANGUAGES.items() for alias in aliases}


def normalize_language(code: str, *, keep_variant: bool = False) -> str:
    """`es` for `ES`, `spa` or `es_es`; with `keep_variant`, the last is `es-ES`.

    A well-formed code is accepted even if it is not listed: no list holds every language.
    """
    code = code.strip()
    if not _CODE.fullmatch(code):
        raise LanguageError(f"{code!r} is not a language code; use one such as en, pl or pt-BR")
    language, *variant = _SEPARATOR.split(code.lower())
    language = _USUAL_CODES.get(language, language)
    return "-".join([language, *map(_spell_subtag, variant)]) if keep_variant else language


def language_matches(code: str, wanted: str) -> bool:
    """Whether text labelled `code` serves as `wanted`.

    `en-GB` serves as `en`, and `en` as `en-GB`, but `en-US` does not serve as `en-GB`.
    """
    try:
        language, *variant = normalize_language(code, keep_variant=True).split("-")
        wanted_language, *wanted_variant = normalize_language(wanted, keep_variant=True).split("-")
    except LanguageError:
        return False
    found, asked = set(variant), set(wanted_variant)
    return language == wanted_language and (found <= asked or asked <= found)


def is_language_ending(ending: str) -> bool:
    """Whether a file ending such as `pl`, `.deu` or `pt_BR` names a listed language."""
    match = _ENDING.fullmatch(ending.removeprefix("."))
    return match is not None and normalize_language(match[1]) in LANGUAGES


def language_name(code: str) -> str:
    """`Polish` for `pl`, `Portuguese (BR)` for `pt_br`; an unlisted code is its own name."""
    if not _CODE.fullmatch(code):
        return code
    language, _, variant = normalize_language(code, keep_variant=True).partition("-")
    if language not in LANGUAGES:
        return code
    name = LANGUAGES[language][0]
    return f"{name} ({variant})" if variant else name


def _spell_subtag(subtag: str) -> str:
    """BCP 47 writes a region in capitals and a script in title case."""
    if len(subtag) == 2:
        return subtag.upper()
    return subtag.title() if len(subtag) == 4 else subtag
