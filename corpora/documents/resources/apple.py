"""The `.strings` files of macOS and iOS."""

import re

from corpora.documents.resources.entries import Node
from corpora.documents.resources.resource import Resource
from corpora.documents.resources.values import escapes_in, unescaped
from corpora.documents.units import Filling, written

_GAP = r"(?:\s+|//[^\r\n]*|/\*.*?\*/)*+"
_STRING = r'"(?:[^"\\]++|\\.)*+"|[\w.$:/-]++'
_ENTRY = re.compile(
    rf"{_GAP}(?:(?P<key>{_STRING}){_GAP}(?:={_GAP}(?P<value>{_STRING}){_GAP})?;|(?P<end>\Z))?",
    re.DOTALL,
)
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"})


class Strings(Resource):
    def parse(self) -> Node:
        self._escapes = escapes_in(self.text)
        nodes = []
        for entry in _ENTRY.finditer(self.text):
            if entry["end"] is not None:
                break
            if entry["key"] is None:
                self.refuse(entry.end(), 'an entry such as "key" = "text"; is expected')
            # A key alone stands for itself.
            value = entry.span("value") if entry["value"] else (entry.end("key"),) * 2
            key, text = _text(entry["key"]), _text(entry["value"] or entry["key"])
            span = entry.start("key"), entry.end()
            nodes.append(Node(key, span, 0, value, [text], is_empty=not text))
        span = (nodes[0].span[0], nodes[-1].span[1]) if nodes else (len(self.text),) * 2
        return Node("", span, children=nodes)

    def spelt(self, node: Node, filling: Filling) -> str:
        text = written(filling.pieces).translate(_ESCAPES).translate(self._escapes)
        return " = " * (node.value[0] == node.value[1]) + f'"{text}"'


def _text(written: str) -> str:
    return unescaped(re.sub(r"\\\n", "\n", written[1:-1]) if written.startswith('"') else written)
