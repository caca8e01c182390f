"""A resource file as a tree of members, and as a list of messages with their plural forms."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import mode
from typing import NamedTuple

from corpora.documents.units import Piece, Span, written
from corpora.units.plurals import CATEGORIES, SMALL_NUMBERS, categories

Path = tuple[str, ...]

_SUFFIX = re.compile(rf"(?s)(.+)_({'|'.join(CATEGORIES)})")  # as i18next has them
COUNT = re.compile(
    r"\{\{\s*(?:count|number)\b[^{}]*\}\}|[%$]?\{(?:count|n|0)\}|%<count>\w|%(?:\d\$)?,?l{0,2}[diu]|%L?n"
)


@dataclass(eq=False)
class Node:
    """A member: a value with its key, or a group of members."""

    key: str
    span: Span
    key_end: int = 0  # where the key's last letter is written
    value: Span = (0, 0)
    pieces: Sequence[Piece] | None = None  # if it is a text
    children: list["Node"] | None = None  # if it is a group
    separator: str = ""  # between its children
    is_fixed: bool = False  # whether it belongs to the original alone
    is_empty: bool = False

    @cached_property
    def members(self) -> dict[str, "Node"]:
        """A key that is repeated gets a number."""
        seen: Counter[str] = Counter()
        found = {}
        for child in self.children or ():
            seen[child.key] += 1
            found[child.key if seen[child.key] == 1 else f"{child.key}#{seen[child.key]}"] = child
        return found


class Entry(NamedTuple):
    """A message. Its only form is named by the empty text, unless it is a plural."""

    path: Path
    forms: dict[str, Node]
    parent: Node  # of the forms
    has_suffixes: bool = False  # whether the forms are `key_one`, and not `one` within `key`

    @property
    def key(self) -> str:
        return ".".join(self.path)

    @property
    def is_plural(self) -> bool:
        return "" not in self.forms

    @property
    def kind(self) -> str:
        return "ordinal" if self.has_suffixes and self.path[-1].endswith("_ordinal") else "plural"

    def path_of(self, category: str) -> Path:
        if self.has_suffixes:
            return (*self.path[:-1], f"{self.path[-1]}_{category}")
        return (*self.path, category) if category else self.path

    def text(self, category: str) -> str:
        return written(self.forms[category].pieces or ())

    def wanted(self, target: str) -> list[str]:
        """The forms of its translation. Rails and i18next take `zero` for 0 in any language."""
        needed = categories(target, self.kind) if self.is_plural else {}
        if not needed:
            return list(self.forms)
        return [
            name for name in CATEGORIES if name in needed or (name == "zero" and name in self.forms)
        ]

    def form_for(self, category: str, source: str, target: str) -> str:
        """The form that most of a category's numbers take. Russian `one` serves 21 too, so it is
        no “a file”."""
        own, wanted = categories(source, self.kind), categories(target, self.kind)
        if not (self.is_plural and own and category in wanted):
            return category if category in self.forms else [*self.forms][-1]
        numbers = wanted[category] or max(wanted.values(), key=len) or SMALL_NUMBERS
        names = (next(name for name in own if number in own[name]) for number in numbers)
        taken = [name if name in self.forms else [*self.forms][-1] for name in names]
        is_counted = category == "one" and category in taken and COUNT.search(self.text(category))
        return (
            category
            if is_counted or (category == "zero" and category in self.forms)
            else mode(taken)
        )


def entries_of(group: Node, path: Path = (), has_suffixes: bool = False) -> Iterator[Entry]:
    members = {key: node for key, node in group.members.items() if not node.is_fixed}
    texts = {key: node for key, node in members.items() if node.pieces is not None}
    is_counted = path and members.keys() == texts.keys()
    if is_counted and _is_plural(texts, path[-1].startswith("plurals/")):
        yield Entry(path, _in_order(texts), group)
        return
    families: dict[str, dict[str, Node]] = {}
    for found in filter(None, map(_SUFFIX.fullmatch, texts if has_suffixes else ())):
        families.setdefault(found[1], {})[found[2]] = texts[found[0]]
    plurals = {
        node: Entry((*path, stem), _in_order(forms), group, True)
        for stem, forms in families.items()
        if _is_plural(forms, False)
        for node in forms.values()
    }
    for key, node in members.items():
        if node in plurals:
            yield from [plurals[node]] * (node is next(iter(plurals[node].forms.values())))
        elif key in texts:
            yield Entry((*path, key), {"": node}, group)
        else:
            yield from entries_of(node, (*path, key), has_suffixes)


def _is_plural(forms: dict[str, Node], is_declared: bool) -> bool:
    """A key such as `reason_other` is no plural by itself."""
    if not forms or not forms.keys() <= set(CATEGORIES):
        return False
    if is_declared or ("one" in forms and "other" in forms):
        return True
    last = [*_in_order(forms).values()][-1]
    is_whole = "other" in forms or len(forms) > 2
    return is_whole and COUNT.search(written(last.pieces or ())) is not None


def _in_order(forms: dict[str, Node]) -> dict[str, Node]:
    return {name: forms[name] for name in CATEGORIES if name in forms}
