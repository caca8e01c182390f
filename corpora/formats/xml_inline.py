"""The words of a TMX or XLIFF segment, without the native codes of the document behind it."""

import html
import re
import sys
from collections.abc import Iterator

from lxml.etree import _Element as Element

from corpora.formats.xml_parsing import local_name

__all__ = ["CODE_POINT", "plain_text"]

# The type of a TMX `ph` that holds, as in U+001F, a character that XML cannot carry.
CODE_POINT = "x-code-point"

_FORMATTING = frozenset({"bpt", "ept", "it", "ut", "bx", "ex", "sc", "ec", "sm", "em"})
_PLACEHOLDERS = frozenset({"ph", "x"})
_BREAK_TYPES = frozenset({"lb", "pb", "cb", "xlf:lb", "xlf:pb", "x-br", "x-tab", "tab", "br"})
_BREAK = re.compile(
    r"(?i)^\s+$|^(?:\\[nrt])+$|^\{?\\(?:tab|line|par|~)(?![a-z])|</?(?:br|p|li|td|div|tab)\b"
)
_INSIDE_WORD = re.compile(r"(?i)^\{?\\-|&shy;|soft-?hyphen")
_ENTITY = re.compile(r"&(?:[A-Za-z][A-Za-z0-9]{1,30}|#[0-9]{1,7}|#x[0-9A-Fa-f]{1,6});")
_HEXADECIMAL = re.compile(r"(?:U\+)?([0-9A-Fa-f]{1,6})")
_SPACED_LETTER = r"[^\W\u0e00-\u0eff\u2e80-\u9fff]"
_WORD_BOUNDARY = re.compile(rf"(?:{_SPACED_LETTER}|[.,:;!?]){_SPACED_LETTER}")


def plain_text(segment: Element) -> str:
    """The stripped text. A code that kept two words apart leaves a space between them."""
    if len(segment) == 0:
        return (segment.text or "").strip()
    kept: list[str] = []
    codes: list[Element] = []
    for piece in _pieces(segment):
        if not isinstance(piece, str):
            codes.append(piece)
            continue
        if codes and kept:
            before = kept[-1][-1]
            if before == " ":
                piece = piece.removeprefix(" ")
            elif not (before.isspace() or piece[0].isspace()) and any(
                _separates(code, before + piece[0]) for code in codes
            ):
                kept.append(" ")
        if piece:
            kept.append(piece)
            codes.clear()
    return "".join(kept).strip()


def _pieces(element: Element) -> Iterator[str | Element]:
    """Runs of text, never empty, and the codes between them."""
    if element.text:
        yield element.text
    for child in element:
        name = local_name(child)
        if character := _character(child, name):
            yield character
        elif name in _FORMATTING or name in _PLACEHOLDERS or _is_deleted(child):
            yield child
        elif name:
            yield from _pieces(child)
        if child.tail:
            yield child.tail


def _character(code: Element, name: str) -> str:
    """The character that a code stands for, if it stands for one."""
    content = code.text or ""
    if name == "cp" or (name == "ph" and code.get("type") == CODE_POINT):
        match = _HEXADECIMAL.fullmatch(code.get("hex", content))
        number = int(match[1], 16) if match else -1
        return chr(number) if 0 <= number <= sys.maxunicode and number >> 11 != 0x1B else ""
    if name in ("ph", "ut") and _ENTITY.fullmatch(content) and content != "&shy;":
        character = html.unescape(content)
        return character if len(character) == 1 else ""
    return ""


def _is_deleted(element: Element) -> bool:
    """Trados and memoQ keep the text that a tracked change removed."""
    return element.get("mtype") == "x-sdl-deleted" or element.get("{MQXliff}tctype") == "del"


def _separates(code: Element, neighbours: str) -> bool:
    content = code.text or code.get("equiv-text") or code.get("equiv") or ""
    kinds = (code.get(attribute) for attribute in ("type", "ctype", "subType"))
    if not _BREAK_TYPES.isdisjoint(kinds) or _BREAK.search(content):
        return True
    if local_name(code) not in _PLACEHOLDERS or _INSIDE_WORD.search(content):
        return False
    return _WORD_BOUNDARY.fullmatch(neighbours) is not None
