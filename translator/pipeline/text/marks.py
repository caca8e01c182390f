"""Finding the stretches of a line that are structure and not words."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

_ATTRIBUTE = r"""\s++[\w:.-]{1,60}+(?:\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'|[^\s"'<>]++))"""
_FLAG = r"\s++[\w:.-]{1,60}+(?!\s*+=)"
_MARK = re.compile(
    rf"""<(?P<closing>/)?(?P<name>[A-Za-z][\w:.-]{{0,60}}+|[0-9]{{1,3}})
            (?:(?:{_FLAG}){{0,4}}+{_ATTRIBUTE}(?:{_ATTRIBUTE}|{_FLAG})*+)?\s*+(?P<empty>/)?>
        | (?P<comment><!--[^<>]{{0,2000}}-->)
        | \{{\{{[^{{}}]{{1,200}}\}}\}} | \{{%[^{{}}]{{1,200}}%\}}
        | [$%\#]?\{{\s{{0,3}}+ [-$]?\w[\w.-]{{0,80}}+ (?:\([^{{}}()]{{0,200}}\))? \s{{0,3}}+\}}
        | (?<![\w`])(?P<ticks>`{{1,3}}+) (?:[^`]{{0,400}}[^`\s]) (?P=ticks)(?!`)""",
    re.VERBOSE,
)
_BLOCK_NAMES = "hr p div li ul ol dl dt dd td th tr table h1 h2 h3 h4 h5 h6 blockquote option"
_BLOCKS = frozenset(_BLOCK_NAMES.split())
# Documents number these three, so as to find them again.
_BREAK = re.compile(r"br\d*")
_WRAP = re.compile(r"lb\d*")  # TEI's line beginning
_ANCHOR = re.compile(r"at\d+")


class Role(Enum):
    OPENS = auto()
    CLOSES = auto()
    EMPTY = auto()  # a tag that holds nothing
    PLACEHOLDER = auto()  # a program puts words in its place
    BREAK = auto()  # of a line, which may or may not end a sentence
    WRAP = auto()  # a break that is known to lie inside a sentence
    SHORTCUT = auto()


class Mark(NamedTuple):
    begin: int
    end: int
    role: Role
    name: str = ""  # shared by the two halves of a pair

    @property
    def is_block(self) -> bool:
        return self.name in _BLOCKS or self.role is Role.BREAK

    @property
    def is_anchor(self) -> bool:
        """Such as a bookmark, or the mark of a footnote. It is no word, and parts none."""
        return self.role is Role.EMPTY and _ANCHOR.fullmatch(self.name) is not None


def tags_and_placeholders(text: str) -> Iterator[Mark]:
    """Code between backticks counts as a placeholder."""
    if "<" in text or "{" in text or "`" in text:
        for found in _MARK.finditer(text):
            name = (found["name"] or "").lower()
            yield Mark(*found.span(), _role(found, name), name)


def _role(found: re.Match[str], name: str) -> Role:
    if _BREAK.fullmatch(name):
        return Role.BREAK
    if found["empty"] or found["comment"]:
        return Role.WRAP if _WRAP.fullmatch(name) else Role.EMPTY
    if not name:
        return Role.PLACEHOLDER
    return Role.CLOSES if found["closing"] else Role.OPENS
