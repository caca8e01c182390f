"""The encoding that an XML file or a catalogue names, where it deserves belief."""

import codecs
import re
from collections.abc import Sequence

from corpora.source import Source

__all__ = ["believed_charset", "declared_encoding"]

_EVIDENCE_BYTES = 1 << 18
# Letters in Windows code pages, but control characters in all of ISO 8859.
_WINDOWS_ONLY = re.compile(rb"[\x80-\x84\x86-\x9f]")


def declared_encoding(
    source: Source, declaration: re.Pattern[bytes], languages: Sequence[str] = ()
) -> str | None:
    """For `Source.texts`: the pattern's first group, or None to leave the choice to the bytes."""
    with source.open() as stream:
        start = stream.read(_EVIDENCE_BYTES)
    match = declaration.search(start)
    return believed_charset(match[1].decode("ascii"), start, languages) if match else None


def believed_charset(name: str, data: bytes, languages: Sequence[str] = ()) -> str | None:
    """Editors save in another encoding and leave the declaration as it was.

    UTF-8 shows in the bytes, and a declaration that could be read as ASCII is not in UTF-16.
    A text in `languages` shows what else is wrong.
    """
    try:
        if "<msgid".encode(name) != b"<msgid" or codecs.lookup(name).name in ("utf-8", "ascii"):
            return None
    except (LookupError, ValueError):
        return None
    if codecs.lookup(name).name.startswith("iso8859") and _WINDOWS_ONLY.search(data):
        return None
    try:
        is_utf8 = not codecs.getincrementaldecoder("utf-8")().decode(data).isascii()
    except UnicodeDecodeError:
        is_utf8 = False
    if is_utf8 or data.isascii():
        return None if is_utf8 else name
    from corpora.decoding.guessing import is_misread

    return None if is_misread(data[:_EVIDENCE_BYTES], name, languages) else name
