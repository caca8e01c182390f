"""Reading and writing ICU MessageFormat. All but the text keeps its spelling and its spaces."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_KINDS = "plural|selectordinal|select"
_CHOICE_SIGN = re.compile(rf"\{{\s*+[\w.-]++\s*+,\s*+(?:{_KINDS})\b")
_SIGN = re.compile(
    _CHOICE_SIGN.pattern
    + r"| \{\s*+[\w.-]++\s*+,\s*+(?:number|date|time|spellout|ordinal|duration|choice)\b"
    + r"| \b(?:one|two|few|many|other)\s*+\{[^{}\#]{0,200}+\#",  # a line of a longer message
    re.VERBOSE,
)
_QUOTING_SIGN = re.compile(r"\w''\w")
_CHOICE = re.compile(
    rf"\{{\s*+(?P<name>[\w.-]++)\s*+,\s*+(?P<kind>{_KINDS})\s*+,(?:\s*+offset:\s*+(?P<offset>\d{{1,9}}))?"
)
_SELECTOR = re.compile(r"(\s*+)(=\d{1,9}(?:\.\d+)?|[\w-]++)(\s*+)\{")
_CLOSING = re.compile(r"\s*+\}")
_ARGUMENT = re.compile(
    rf"\{{\{{[^{{}}]++\}}\}}|\{{\s*+([\w.-]++)\s*+(?:,\s*+(?!{_KINDS})\w++\s*+(?:,[^{{}}]*+)?)?\}}"
)
_TEXT = {
    counted: re.compile(rf"''|'([{{}}{sign}](?:[^']|'')*+)'?|[^{{}}'{sign}]++|'")
    for counted, sign in ((False, ""), (True, "#"))
}
_DEEPEST = 20


class MessageError(ValueError):
    """The text is no well-formed message."""


class Argument(NamedTuple):
    written: str  # such as `{n, number}`, or `#`
    name: str | None = None


class Branch(NamedTuple):
    selector: str
    message: "Message"
    before: str  # the white space on each side of the selector
    after: str


class Choice(NamedTuple):
    opening: str  # up to the first branch
    name: str
    kind: str
    offset: int
    branches: tuple[Branch, ...]
    closing: str


Node = str | Argument | Choice
Message = tuple[Node, ...]
NUMBER_SIGN = Argument("#")


def is_message(text: str) -> bool:
    """Whether the text uses more of the syntax than `{name}`, which any text may hold."""
    return "{" in text and bool(_SIGN.search(text) or _QUOTING_SIGN.search(text))


def has_choices(text: str) -> bool:
    return _CHOICE_SIGN.search(text) is not None


def parse(text: str) -> Message:
    message, end = _message(text, 0, counted=False, depth=0)
    if end < len(text):
        raise MessageError(f"the brace at character {end + 1} closes nothing")
    return message


def _message(text: str, at: int, counted: bool, depth: int) -> tuple[Message, int]:
    """Inside a plural it is `counted`, and `#` stands for the number."""
    nodes: list[Node] = []
    while at < len(text) and text[at] != "}":
        if found := _TEXT[counted].match(text, at):
            nodes.append((found[1] or found[0]).replace("''", "'"))
        elif text[at] == "#":
            nodes.append(NUMBER_SIGN)
        elif found := _ARGUMENT.match(text, at):
            nodes.append(Argument(found[0], found[1]))
        else:
            choice, at = _choice(text, at, counted, depth)
            nodes.append(choice)
            continue
        at = found.end() if found else at + 1
    return tuple(nodes), at


def _choice(text: str, begin: int, counted: bool, depth: int) -> tuple[Choice, int]:
    opening = _CHOICE.match(text, begin)
    if opening is None:
        raise MessageError(f"the argument at character {begin + 1} cannot be read")
    if depth >= _DEEPEST:
        raise MessageError(f"it is nested more than {_DEEPEST} deep")
    name, kind, at = opening["name"], opening["kind"], opening.end()
    branches = []
    while selector := _SELECTOR.match(text, at):
        message, at = _message(text, selector.end(), counted or kind != "select", depth + 1)
        branches.append(Branch(selector[2], message, selector[1], selector[3]))
        at += 1
    if not (closing := _CLOSING.match(text, at)):
        raise MessageError(f"the {kind} of “{name}” is not closed after its branches")
    if not any(branch.selector == "other" for branch in branches):
        raise MessageError(f"the {kind} of “{name}” has no branch “other”")
    offset = int(opening["offset"] or 0)
    return Choice(opening[0], name, kind, offset, tuple(branches), closing[0]), closing.end()


def spell(message: Sequence[Node], doubling: bool, counted: bool = False) -> str:
    """Without `doubling`, an apostrophe is doubled only where it would begin a quotation."""
    pieces, text = [], ""
    for node in message:
        if isinstance(node, str):
            text += node
            continue
        pieces.append(_quoted(text, doubling, counted))
        text = ""
        if isinstance(node, Argument):
            pieces.append(node.written)
            continue
        pieces.append(node.opening)
        for selector, inner, before, after in node.branches:
            branch = spell(inner, doubling, counted or node.kind != "select")
            pieces.append(f"{before}{selector}{after}{{{branch}}}")
        pieces.append(node.closing)
    return "".join(pieces) + _quoted(text, doubling, counted)


def _quoted(text: str, doubling: bool, counted: bool) -> str:
    def escaped(found: re.Match[str]) -> str:
        doubled = found[0].replace("'", "''")
        if found[1]:
            return f"'{doubled}'"
        is_safe = found[0] == "'" and text[found.end() : found.end() + 1] not in "{}#|<>"
        return found[0] if is_safe and not doubling else doubled

    syntax = "{}#" if counted else "{}"
    return re.sub(f"([{syntax}][{syntax}']*)|'+", escaped, text)
