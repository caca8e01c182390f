"""JSON, with comments or as JSON Lines, and its dialects: i18next, ARB, FormatJS, Chrome's."""

import json
import re

from corpora.documents.resources.entries import Node
from corpora.documents.resources.resource import Resource
from corpora.documents.resources.values import escapes_in, in_ascii
from corpora.documents.units import Filling, written
from corpora.formats.xml_parsing import DEEPEST_NESTING

_GAP = re.compile(r"(?:\s+|//[^\r\n]*|/\*.*?\*/)*+", re.DOTALL)
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"')
_LITERAL = re.compile(r"-?\d[\d.eE+-]*|true|false|null")
# An object with one of the first keys, and no others than these, is one message with notes.
_MESSAGE_KEYS = ("message", "defaultMessage", "string")
_NOTE_KEYS = ("description", "placeholders", "id", "context", "developer_comment", "meaning")


class Json(Resource):
    has_suffixes = indents = True

    def parse(self) -> Node:
        self._escapes = escapes_in(self.text)
        roots: list[Node] = []
        at = self._skip(0)
        while at < len(self.text):
            roots.append(self._value(str(len(roots)), at, at, 0))
            at = self._skip(roots[-1].span[1])
        if len(roots) != 1 or roots[0].children is None:
            return Node("", (0, len(self.text)), children=roots)
        if (locale := roots[0].members.get("@@locale")) and locale.pieces:
            self.sources = [written(locale.pieces)]
            self.language_span = locale.value[0] + 1, locale.value[1] - 1
        return roots[0]

    def language_label(self, language: str) -> str:
        return language.replace("-", "_") if '"@@locale"' in self.text else language

    def spelt(self, node: Node, filling: Filling) -> str:
        text = json.dumps(written(filling.pieces), ensure_ascii=False)
        if "\\/" in self.text[slice(*node.value)]:
            text = text.replace("/", "\\/")
        text = text.translate(self._escapes)
        return in_ascii(text) if self._escapes and self.text.isascii() else text

    def _value(self, key: str, begin: int, at: int, depth: int) -> Node:
        """The member begins at `begin`, and its value at `at`."""
        if depth > DEEPEST_NESTING:
            self.refuse(at, f"the JSON is nested more than {DEEPEST_NESTING} deep")
        if self.text.startswith(("{", "["), at):
            children, end = self._members(at, depth)
            return Node(key, (begin, end), children=children, separator=",")
        if literal := _LITERAL.match(self.text, at):
            return Node(key, (begin, literal.end()), is_empty=literal[0] == "null")
        text, end = self._string(at)
        return Node(key, (begin, end), value=(at, end), pieces=[text], is_empty=not text)

    def _members(self, at: int, depth: int) -> tuple[list[Node], int]:
        closing = "}" if self.text[at] == "{" else "]"
        members: list[Node] = []
        at = self._skip(at + 1)
        while not self.text.startswith(closing, at):
            key, key_end, start = str(len(members)), 0, at
            if closing == "}":
                key, key_end = self._string(at)
                start = self._skip(self._past(":", key_end))
            members.append(member := self._value(key, at, start, depth + 1))
            member.key_end, member.is_fixed = key_end - 1, key.startswith(("@", "$schema"))
            at = self._skip(member.span[1])
            if not self.text.startswith(closing, at):
                at = self._skip(self._past(",", at))
        notes = [member for member in members if member.key not in _MESSAGE_KEYS]
        if len(notes) == len(members) - 1 and all(note.key in _NOTE_KEYS for note in notes):
            for note in notes:
                note.is_fixed = True
        return members, at + 1

    def _string(self, at: int) -> tuple[str, int]:
        if not (found := _STRING.match(self.text, at)):
            self.refuse(at, "not valid JSON, as a text in double quotes is expected")
        try:
            return json.loads(found[0], strict=False), found.end()
        except ValueError:
            self.refuse(at, "not valid JSON, as a backslash begins no escape")

    def _past(self, mark: str, at: int) -> int:
        if not self.text.startswith(mark, at := self._skip(at)):
            self.refuse(at, f"not valid JSON, as “{mark}” is expected")
        return at + 1

    def _skip(self, at: int) -> int:
        gap = _GAP.match(self.text, at)
        return gap.end() if gap else at
