"""Which legacy encoding some bytes are in.

Encodings of the Latin script differ in a few letters only (cp1250 and ISO-8859-2 in ą, ś and ź),
too few for statistics, so the language's alphabet decides. charset-normalizer judges the rest.
"""

import codecs
import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from corpora.decoding.alphabets import LATIN, OTHER_SCRIPTS, usual_characters

__all__ = ["guess_encoding", "is_misread"]

_GOOD_FIT = 0.9
_FAIR_FIT = 0.6
_ASCII = bytes(range(128))
# Punctuation and capitals inside a word are letters of some other encoding.
_INSIDE_WORD = re.compile(rb"(?<=[a-z])[\x80-\xff](?=[a-z])")
_JOINERS = "’–—…·\u00a0\u00ad"
_OTHER_ALPHABET = "[\u0370-\u06ff\u0e00-\u0e7f]"
_SYMBOL = "[\x80-\x9f\xa1-\xac\xaf-\xb3\xb6\xb8\xb9\xbc-\xbf\u2500-\u25ff\ufffd]"
# Two alphabets in one word, a symbol among letters, or nothing but accented letters.
_ODD = re.compile(
    f"[A-Za-z]{_OTHER_ALPHABET}|{_OTHER_ALPHABET}[A-Za-z]{{2}}|[A-Za-z]{_SYMBOL}+[a-z]|^[\xc0-\u017f]{{4,}}$"
)
_WITHOUT_LATIN_LETTERS = re.compile(rb"(?<![A-Za-z\x80-\xff])[\x80-\xff]{4,}(?![A-Za-z])")


def guess_encoding(data: bytes, languages: Sequence[str]) -> str | None:
    """None if `data` is no text. `languages` are those that it may be in, the likeliest first."""
    if b"\0" in data:
        return None
    codes = [language.partition("-")[0] for language in languages if language]
    latin = [code for code in codes if code in LATIN]
    others = [name for code in codes for name in OTHER_SCRIPTS.get(code, ())]
    counts = Counter(data.translate(None, _ASCII))
    inside = Counter(b"".join(_INSIDE_WORD.findall(data)))
    other_script = sum(map(len, _WITHOUT_LATIN_LETTERS.findall(data))) * 3 > counts.total()
    fit, encoding = _best_fit(counts, inside, latin)
    if fit >= _GOOD_FIT and not other_script:
        return encoding
    if others and (guess := _detected(data, others) or _first_to_decode(data, others)):
        return guess
    if not other_script:
        if fit >= _FAIR_FIT:
            return encoding
        # Another column may be in a third language, but hardly in another encoding.
        beside = [_best_fit(counts, inside, [*latin, code], latin) for code in LATIN]
        alone = [_best_fit(counts, inside, [code]) for code in LATIN]
        for fits in (beside, alone) if fit else (alone, beside):
            any_fit, any_encoding = max(fits, key=lambda it: it[0])
            if any_fit >= _GOOD_FIT:
                return any_encoding
        if fit:
            return encoding
    return _detected(data, None)


def is_misread(data: bytes, encoding: str, languages: Sequence[str]) -> bool:
    """Whether an encoding makes words that no language has, where a guess would not."""
    stated = _oddness(data.decode(encoding, "replace"))
    if stated < _FAIR_FIT / 2:
        return False
    guess = guess_encoding(data, languages)
    return guess is not None and _oddness(data.decode(guess, "replace")) < stated / 3


def _oddness(text: str) -> float:
    """The share of such words among those with a character outside ASCII."""
    words = [word for word in re.findall(r"[^\0-@\[-`{-\x7f\xa0]+", text) if not word.isascii()]
    return sum(_ODD.search(word) is not None or _has_inner_capital(word) for word in words) / max(
        len(words), 1
    )


def _has_inner_capital(word: str) -> bool:
    return any(
        one.islower() and other.isupper() and not (one + other).isascii()
        for one, other in pairwise(word)
    )


def _best_fit(
    counts: Counter[int], inside: Counter[int], codes: list[str], owners: list[str] | None = None
) -> tuple[float, str]:
    """The greatest share of the bytes that an encoding turns into these languages' characters.

    The encodings are those of the `owners`, or else of all these languages.
    """
    usual = usual_characters(codes)
    best = (0.0, "")
    for encoding in dict.fromkeys(
        name for code in (codes if owners is None else owners) for name in LATIN[code][1]
    ):
        characters = bytes(range(256)).decode(encoding, "replace")
        if any(characters[byte] == "\ufffd" for byte in counts):
            continue
        fitting = 0
        for byte, count in counts.items():
            if (character := characters[byte]) in usual:
                may_be_inside = character.islower() or character in _JOINERS
                fitting += count if may_be_inside else count - inside[byte]
        if fitting > best[0] * counts.total() + 0.5:
            best = (fitting / counts.total(), encoding)
    return best


def _detected(data: bytes, candidates: list[str] | None) -> str | None:
    from charset_normalizer import from_bytes

    best = from_bytes(data, cp_isolation=candidates, preemptive_behaviour=False).best()
    return None if best is None else codecs.lookup(best.encoding).name


def _first_to_decode(data: bytes, candidates: list[str]) -> str | None:
    return next((it for it in candidates if "\ufffd" not in data.decode(it, "replace")), None)
