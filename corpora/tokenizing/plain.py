"""A text as the tokeniser reads it: without what is invisible, and with its numbers in one piece.

These are the only steps that look beyond a chunk. What they leave splits at white space.
"""

import re
from collections.abc import Callable, Iterator

from corpora.shortcuts import MARKS, find_sure_shortcut, shortcut_span

JOINER = "\u2060"  # stands for the space between a number's groups; the text's own are left out

# Directional marks, and spaces of no width. The joiners of Indic scripts and Persian are spelling.
_INVISIBLE = (
    "\u061c\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\u2066\u2067\u2068\u2069\ufeff"
)
_GROUP_SPACE = "[ \u00a0\u2007\u2009\u202f]"
_INVISIBLES = re.compile(f"[{_INVISIBLE}]+")
_SIGN_OF_GROUPS = re.compile(rf"\d{_GROUP_SPACE}\d\d\d")
# Digits that end a name, a fraction or a time begin no number: A4, COVID-19, 1.5, 12:30.
_GROUPS = re.compile(
    rf"(?=\d)(?<!\d)(?P<taken>(?<=[A-Za-z])|(?<=[A-Za-z]-)|(?<=\d[.,:])"
    rf"|(?<=\d/)(?<!\d{_GROUP_SPACE}\d\d\d/))?"
    rf"(?P<first>\d++)(?P<others>(?:{_GROUP_SPACE}\d\d\d(?!\d))++)"
)
_SPACES = re.compile(_GROUP_SPACE)
# A text is plain already if it has none of these, and no white space between two digits.
TELLTALES = _INVISIBLE + MARKS


def plain_text(text: str, is_marked: Callable[[str], bool]) -> str:
    if gaps := left_out(text, is_marked):
        text = without(text, gaps)
    return join_groups(text)


def left_out(text: str, is_marked: Callable[[str], bool]) -> list[tuple[int, int]]:
    """The spans of invisible characters and of a keyboard shortcut, in order."""
    gaps = []
    if not text.isascii() and _INVISIBLES.search(text):
        gaps = [found.span() for found in _INVISIBLES.finditer(text)]
    visible = without(text, gaps) if gaps else text
    if shortcut := find_sure_shortcut(visible, is_marked):
        begin, end = shortcut_span(visible, shortcut)
        places = list(kept_places(text, gaps))
        begin, end = places[begin], places[end - 1] + 1
        return sorted([(begin, end), *(gap for gap in gaps if not begin < gap[0] < end)])
    return gaps if gaps and visible.strip() else []  # a text that is not blank has a token


def without(text: str, gaps: list[tuple[int, int]]) -> str:
    return "".join(text[begin:end] for begin, end in _kept(text, gaps))


def kept_places(text: str, gaps: list[tuple[int, int]]) -> Iterator[int]:
    """Where each character of `without(text, gaps)` stands in `text`."""
    for begin, end in _kept(text, gaps):
        yield from range(begin, end)


def join_groups(text: str) -> str:
    """Every character keeps its place."""
    return _GROUPS.sub(_joined, text) if _SIGN_OF_GROUPS.search(text) else text


def _kept(text: str, gaps: list[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    position = 0
    for begin, end in gaps:
        yield position, begin
        position = end
    yield position, len(text)


def _joined(run: re.Match[str]) -> str:
    first, others = run["first"], run["others"]
    if run["taken"] is not None or len(first) > 3:  # the number may begin after a year
        first, others = first + others[:4], others[4:]
        leading = first[-3]
    else:
        leading = first[0]
    return first + _SPACES.sub(JOINER, others) if int(leading) else run[0]
