"""The text that is indexed for a unit with codes.

Formatting is left out, so that it breaks no phrase. A code that stands for something is a
placeholder: its own text if that is one, as `%d` is. Otherwise it is `<x1/>`, `<x2/>` and so on,
provided that both sides have it: a draft must never gain one.
"""

import html
import re
import sys
from collections.abc import Iterable
from functools import lru_cache

from corpora.pairs import Pair
from corpora.units.codes import Code, Edge, Segment, codes_of, partners, words_of
from corpora.units.details import Details

_BREAK_TYPES = frozenset({"lb", "pb", "cb", "xlf:lb", "xlf:pb", "x-br", "x-tab", "tab", "br"})
_BREAK = re.compile(
    r"(?i)^\s+$|^(?:\\[nrt])+$|^\{?\\(?:tab|line|par|~)(?![a-z])|</?(?:br|p|li|td|div|tab)\b"
)
_FORMATTING = re.compile(
    r"(?i)^\{?\\-|&shy;|soft-?hyphen|^</?(?:[abiu]|em|strong|span|font|su[bp]|cf|rpr)[\s>]"
)
_ENTITY = re.compile(r"&(?:[A-Za-z][A-Za-z0-9]{1,30}|#[0-9]{1,7}|#x[0-9A-Fa-f]{1,6});")
_HEXADECIMAL = re.compile(r"[0-9A-Fa-f]{1,6}")
_SPACED_LETTER = r"[^\W\u0e00-\u0eff\u2e80-\u9fff]"
_WORD_BOUNDARY = re.compile(rf"(?:{_SPACED_LETTER}|[.,:;!?]){_SPACED_LETTER}")
_LONGEST_PLACEHOLDER = 80


def indexed_pair(details: Details, file: str, place: int) -> Pair:
    """`details` has both segments. Those that are no more than their text are not kept twice."""
    first, second = details.variants
    one, other = _texts(first.segment, second.segment)
    variants = (
        first._replace(segment=()) if first.segment == (one,) else first,
        second._replace(segment=()) if second.segment == (other,) else second,
    )
    return Pair(one, other, file, place).with_details(details._replace(variants=variants))


def character_of(hexadecimal: str) -> str:
    number = int(hexadecimal, 16) if _HEXADECIMAL.fullmatch(hexadecimal) else -1
    return chr(number) if 0 <= number <= sys.maxunicode and number >> 11 != 0x1B else ""


def _texts(first: Segment, second: Segment) -> tuple[str, str]:
    own, others = codes_of(first), codes_of(second)
    words = words_of(first).strip(), words_of(second).strip()
    if not (own or others) or bool(words[0]) != bool(words[1]):
        return words
    is_wordless = not any(words)
    names, other_names = map(_own_placeholders, (own, others))
    shared = sorted((partner, at) for at, partner in partners(own, others).items())
    wanted = (pair for pair in shared if is_wordless or _is_placeholder(own[pair[0]]))
    for number, (partner, at) in enumerate(wanted, 1):
        if partner not in names or at not in other_names:
            names[partner] = other_names[at] = f"<x{number}/>"
    return _text(first, names), _text(second, other_names)


def _own_placeholders(codes: list[Code]) -> dict[int, str]:
    return {
        at: code.native
        for at, code in enumerate(codes)
        if _is_placeholder(code) and _is_one_placeholder(code.native)
    }


def _text(segment: Segment, names: dict[int, str]) -> str:
    """A code that kept two words apart leaves one space between them."""
    kept: list[str] = []
    dropped: list[Code] = []
    for piece in _pieces(segment, names):
        if isinstance(piece, Code):
            dropped.append(piece)
            continue
        if dropped and kept:
            before = kept[-1][-1]
            if before == " ":
                piece = piece.removeprefix(" ")
            elif not (before.isspace() or piece[0].isspace()) and any(
                _separates(code, before + piece[0]) for code in dropped
            ):
                kept.append(" ")
        if piece:
            kept.append(piece)
            dropped.clear()
    return "".join(kept).strip()


def _pieces(segment: Segment, names: dict[int, str]) -> Iterable[str | Code]:
    at = -1
    for piece in segment:
        if isinstance(piece, str):
            yield piece
        elif (at := at + 1) in names:
            yield names[at]
        else:
            yield _character(piece) or piece


def _is_placeholder(code: Code) -> bool:
    if code.edge != Edge.ALONE or code.name in ("ut", "it", "cp") or _character(code):
        return False
    return not (_is_break(code) or _FORMATTING.search(code.native))


def _separates(code: Code, neighbours: str) -> bool:
    return _is_break(code) or (_is_placeholder(code) and bool(_WORD_BOUNDARY.fullmatch(neighbours)))


def _is_break(code: Code) -> bool:
    kinds = map(code.get, ("type", "ctype", "subType"))
    return not _BREAK_TYPES.isdisjoint(kinds) or _BREAK.search(code.native) is not None


def _character(code: Code) -> str:
    """The one that a code stands for, if any."""
    if code.name == "cp":
        return character_of(code.get("hex"))
    if code.name in ("ph", "ut") and _ENTITY.fullmatch(code.native) and code.native != "&shy;":
        character = html.unescape(code.native)
        return character if len(character) == 1 else ""
    return ""


@lru_cache(maxsize=1024)
def _is_one_placeholder(text: str) -> bool:
    from corpora.tokens import Kind, tokenize

    tokens = tokenize(text[: _LONGEST_PLACEHOLDER + 1])
    return len(tokens) == 1 and tokens[0].kind == Kind.CODE and tokens[0].text == text
