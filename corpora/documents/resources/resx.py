"""The ResX files of .NET. Only strings are text: the rest are pictures, sizes and names."""

from corpora.documents.edits import line_end_of
from corpora.documents.resources.entries import Node
from corpora.documents.resources.resource import Resource
from corpora.documents.units import Filling, written
from corpora.documents.xml_tree import Element, escaped, parse


class Resx(Resource):
    def parse(self) -> Node:
        root = parse(self.text, self.name)
        return Node("", root.span, children=[*map(_node, root.children())])

    def spelt(self, node: Node, filling: Filling) -> str:
        return escaped(written(filling.pieces)).replace("\n", line_end_of(self.text))


def _node(element: Element) -> Node:
    key, value, comment = element.get("name"), element.child("value"), element.child("comment")
    is_text = not (element.get("mimetype") or key.startswith(">>")) and element.name == "data"
    is_text &= element.get("type").partition(",")[0] in ("", "System.String")
    if not (is_text and value) or (comment and "{Locked}" in comment.text):
        return Node(f"<{element.name}>{key}", element.span, is_fixed=True)
    return Node(key, element.span, 0, value.inside, [value.text], is_empty=not value.text)
