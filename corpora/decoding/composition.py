"""Accents that were stored apart from their letters (NFD), joined again."""

import re
import unicodedata

__all__ = ["compose"]

# Accents, Arabic hamza, Hangul jamo and kana voicing; then the Indic vowels in two parts.
_MARKS = "\u0300-\u036f\u0653-\u0655\u1161-\u11c2\u3099\u309a"
_VOWEL_STARTS = "\u09c7\u0b47\u0b92\u0bc6\u0bc7\u0c46\u0cbf\u0cc6\u0d46\u0d47\u0dd9\u1025"
_VOWEL_ENDS = (
    "\u09be\u09d7\u0b3e\u0b56\u0b57\u0bbe\u0bd7\u0c56\u0cc2\u0cd5\u0cd6\u0d3e\u0d57"
    "\u0dca\u0dcf\u0ddf\u102e"
)
_APART = re.compile(
    f"[{_MARKS}{_VOWEL_ENDS}](?<=[{_MARKS}]|[{_VOWEL_ENDS}](?<=[{_VOWEL_STARTS}].))"
)
_CLUSTER = re.compile(f".[{_MARKS}]{{1,30}}|[{_VOWEL_STARTS}][{_VOWEL_ENDS}]{{1,2}}")


def compose(text: str) -> str:
    """NFC, except that it takes nothing apart: full NFC would respell Bangla য় and some kanji."""
    if text.isascii() or not _APART.search(text):
        return text
    return _CLUSTER.sub(lambda cluster: unicodedata.normalize("NFC", cluster[0]), text)
