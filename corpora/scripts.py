"""Telling the scripts that put spaces between their words from those that do not."""

import re
import unicodedata

from corpora.lazy import lazy_pattern

# Thai, Lao, Tibetan, Burmese, Khmer, and Chinese and Japanese with their punctuation.
_UNSPACED = lazy_pattern("[\u0e00-\u109f\u1780-\u17ff\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]")
_FULL_WIDTH = lazy_pattern("[\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]")
_LETTER_OR_DIGIT = re.compile(r"[^\W_]")


def is_unspaced(character: str) -> bool:
    return character >= "\u0e00" and _UNSPACED.match(character) is not None


def is_full_width(character: str) -> bool:
    return character >= "\u3000" and _FULL_WIDTH.match(character) is not None


def is_spaced_letter(character: str) -> bool:
    """Or a digit. Two of these in a row belong to one word."""
    return character.isalnum() and not is_unspaced(character)


def has_words(text: str, begin: int, end: int) -> bool:
    return _LETTER_OR_DIGIT.search(text, begin, end) is not None


def words_span(text: str, begin: int, end: int) -> tuple[int, int] | None:
    """From the first letter or digit to the last, with its combining marks."""
    first = _LETTER_OR_DIGIT.search(text, begin, end)
    while first and unicodedata.category(text[end - 1])[0] not in "LMN":
        end -= 1
    return first and (first.start(), end)
