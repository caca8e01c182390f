"""UTF-8 that some program read as a legacy encoding, as `zaÅ¼Ã³Å‚Ä‡` for `zażółć`."""

import re
from collections.abc import Iterable
from contextlib import suppress

from corpora.decoding.alphabets import usual_characters

__all__ = ["repair_mojibake"]

_LATIN = ("cp1252", "latin-1", "cp1250", "iso-8859-2")


def _seen_as(first: int, last: int, encodings: Iterable[str] = _LATIN) -> str:
    data = bytes(range(first, last + 1))
    return "".join(sorted({it for name in encodings for it in data.decode(name, "ignore")}))


_LEADS_TWO = _seen_as(0xC2, 0xDF) + "РС√≈ƒ"  # the last are cp1251 and Mac Roman
_LEADS_MORE = _seen_as(0xE0, 0xF0) + "в‚"
_FOLLOWS = _seen_as(0x80, 0xBF, (*_LATIN, "cp1251", "mac-roman"))
_FOLLOWS_LATIN = _seen_as(0x80, 0xBF)

# One character class comes first, which `re` scans for at full speed.
_SUSPECT = re.compile(
    f"[{_LEADS_TWO}{_LEADS_MORE}][{_FOLLOWS}](?:(?<=[{_LEADS_TWO}].)|[{_FOLLOWS}])"
)
_SEQUENCE = re.compile(
    f"[{_seen_as(0xC2, 0xDF)}][{_FOLLOWS_LATIN}]|[{_seen_as(0xE0, 0xF0)}][{_FOLLOWS_LATIN}]{{2}}"
    f"|(?:[РС][{_FOLLOWS}]){{2}}|[√≈ƒ][{_FOLLOWS}]|вЂ|‚Ä"
)
# The last letter of a word, as in „IRMÃ”, with the punctuation that closes it.
_WORD_END = re.compile(r"(?:(?<=[A-Z]{2})[^\W\dÂ]|ß)[“”‘’»«…–—®™\xa0](?![^\W\d])")


def repair_mojibake(text: str, languages: tuple[str, ...] = ()) -> str:
    """`text` itself, unless it holds what can only be UTF-8 sequences."""
    if text.isascii() or not _SUSPECT.search(text):
        return text
    if not _SEQUENCE.search(_WORD_END.sub("", text)):
        return text
    usual = usual_characters(language.partition("-")[0] for language in languages)
    # ftfy knows no languages, and so passes over much that was read as Central European.
    for encoding in _LATIN:
        with suppress(UnicodeError):
            undone = _misread_bytes(text, encoding).decode()
            if all(character.isascii() or character in usual for character in undone):
                return undone
    if all(it.isascii() or it in usual for it in text) and "â€" not in text:
        return text

    import ftfy

    # A lost byte leaves a space. Guessing it back is right for à, but turns ł and ń into Š.
    return ftfy.fix_encoding(text, fix_c1_controls=False, restore_byte_a0="à" in usual)


def _misread_bytes(text: str, encoding: str) -> bytes:
    """Windows lets the bytes that its code pages lack through, as control characters."""
    parts = re.split("([\x80-\x9f])", text)
    return b"".join(part.encode("latin-1" if n % 2 else encoding) for n, part in enumerate(parts))
