"""Java's properties. Unless the file has UTF-8 of its own, escapes keep it safe for any Java."""

import re

from corpora.documents.resources.entries import Node
from corpora.documents.resources.resource import Resource
from corpora.documents.resources.values import escapes_in, in_ascii, unescaped
from corpora.documents.units import Filling, written

_CONTINUATION = r"\\(?:\r\n?|\n)[ \t\f]*"
_LINE = re.compile(
    rf"""[ \t\f]*+(?: [\#!][^\r\n]*
      | (?P<key> (?:{_CONTINUATION}|\\.|[^\\=:\s])++ | (?=[=:]) ) (?:[ \t\f]|{_CONTINUATION})*+
        [=:]? (?:[ \t\f]|{_CONTINUATION})*+ (?P<value> (?:{_CONTINUATION}|\\.?|[^\\\r\n]++)*+ ))""",
    re.VERBOSE,
)
_ESCAPES = str.maketrans({"\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t", "\f": "\\f"})
_ARGUMENT = re.compile(r"\{\d+[,}]")


class Properties(Resource):
    def parse(self) -> Node:
        self._escapes = escapes_in(self.text)
        self._is_raw = (self.encoding or "").upper().startswith("UTF") and not self.text.isascii()
        nodes = []
        for line in _LINE.finditer(self.text):
            if line["key"] is not None:
                key, text = _text(line["key"]), _text(line["value"])
                span = line.start("key"), line.end()
                nodes.append(Node(key, span, 0, line.span("value"), [text], is_empty=not text))
        span = (nodes[0].span[0], nodes[-1].span[1]) if nodes else (len(self.text),) * 2
        return Node("", span, children=nodes)

    def spelt(self, node: Node, filling: Filling) -> str:
        text, source = written(filling.pieces), written(node.pieces or ())
        if (filling.match < 100 or filling.is_confirmed) and _ARGUMENT.search(source):
            # MessageFormat would take a lone apostrophe for a quotation, and lose the arguments.
            text = re.sub(r"('\{[^']*')|'+", lambda found: found[1] or "''", text)
        text = re.sub(r"^[ =:]", r"\\\g<0>", text.translate(_ESCAPES)).translate(self._escapes)
        return text if self._is_raw else in_ascii(text)


def _text(written: str) -> str:
    return unescaped(re.sub(rf"(\\\\)|{_CONTINUATION}", lambda found: found[1] or "", written))
