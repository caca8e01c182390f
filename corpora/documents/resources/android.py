"""Android's `strings.xml`, with its plurals and arrays."""

import re
from collections.abc import Iterator

from corpora.documents.edits import attribute_spans
from corpora.documents.resources.entries import Node
from corpora.documents.resources.resource import Resource
from corpora.documents.resources.values import escapes_in, unescaped
from corpora.documents.units import Code, Filling, Piece, Role, merged
from corpora.documents.xml_tree import Element, escaped, parse

_GROUPS = {"plurals": "plurals/", "string-array": "array/", "array": "array/"}
_ATOM = re.compile(r'(?:\\[uU][0-9A-Fa-f]{4}|\\.)+|"|[ \t\r\n]+|[^\\" \t\r\n]+', re.DOTALL)
_REFERENCE = re.compile(r"\s*[@?][\w.:/+*]+\s*")
_ARGUMENT = re.compile(r"%[\d$.,]*[a-z]")
_CDATA = re.compile(r"\s*<!\[CDATA\[(?:(?!\]\]>).)*\]\]>\s*", re.DOTALL)
_ESCAPES = str.maketrans({"\\": "\\\\", "'": "\\'", '"': '\\"', "\n": "\\n", "\t": "\\t"})


class Android(Resource):
    def parse(self) -> Node:
        self._escapes = escapes_in(self.text)
        self._wrapped: dict[Node, list[tuple[str, str]]] = {}  # arguments, and their `xliff:g`
        root = parse(self.text, self.name)
        if locale := root.get("locale"):
            self.sources = [locale]
            spans = attribute_spans(self.text, root.begin, root.content_begin)
            begin, end = next(span for key, span in spans.items() if key.endswith("locale"))
            self.language_span = begin + 1, end - 1
        return Node("", root.span, children=[self._node(own, 0) for own in root.children()])

    def language_label(self, language: str) -> str:
        return language.partition("-")[0]

    def spelt(self, node: Node, filling: Filling) -> str:
        old = self.text[slice(*node.value)]
        is_cdata, is_quoted = _CDATA.fullmatch(old), re.fullmatch(r'\s*"[^"]*"\s*', old)
        wrapped = list(self._wrapped.get(node, ()))

        def rewrapped(found: re.Match[str]) -> str:
            own = next((own for own in wrapped if own[0] == found[0]), None)
            return wrapped.pop(wrapped.index(own))[1] if own else found[0]

        def spelt(piece: Piece) -> str:
            if isinstance(piece, Code) and re.fullmatch(r"(?s)<.*>", piece.markup):
                return piece.markup
            text = piece if isinstance(piece, str) else piece.markup
            text = text.translate(_ESCAPES).translate(self._escapes)
            text = text if is_quoted else re.sub("(?<= ) ", r"\\u0020", text)
            if is_cdata:
                return text.replace("]]>", "]]]]><![CDATA[>")
            return _ARGUMENT.sub(rewrapped, escaped(text))

        text = "".join(map(spelt, filling.pieces))
        if is_quoted:
            return f'"{text}"'
        text = re.sub(r"^[@?]", r"\\\g<0>", re.sub(r"^ | \Z", r"\\u0020", text))
        return f"<![CDATA[{text}]]>" if is_cdata else text

    def _node(self, element: Element, place: int) -> Node:
        name = _GROUPS.get(element.name, "") + element.get("name")
        product = f"[{element.get('product')}]" if element.get("product") else ""
        node = Node(element.get("quantity") or (name or str(place)) + product, element.span)
        if element.get("quantity"):
            spans = attribute_spans(self.text, element.begin, element.content_begin)
            node.key_end = spans["quantity"][1] - 1
        is_text = element.name == "string" or (element.name == "item" and not name)
        if element.get("translatable") == "false":
            node.is_fixed = True
            self.left["strings marked translatable=false"] += 1
        elif element.name in _GROUPS:
            node.children = [self._node(own, at) for at, own in enumerate(element.children())]
        elif not (is_text or element.get("type") == "string"):
            node.is_fixed = True
        elif element.children() or not _REFERENCE.fullmatch(element.text):
            node.value, node.pieces = element.inside, _decoded(merged(self._pieces(element, node)))
            node.is_empty = not node.pieces
        return node

    def _pieces(self, element: Element, node: Node) -> Iterator[Piece]:
        for own in element.content:
            if isinstance(own, str):
                yield own
            elif own.name == "g" and _ARGUMENT.fullmatch(own.text) and not own.children():
                self._wrapped.setdefault(node, []).append((own.text, self.text[slice(*own.span)]))
                yield own.text
            elif own.name == "g" or not own.content:
                yield Code(
                    self.text[slice(*own.span)], Role.BREAK if own.name == "br" else Role.ALONE
                )
            else:
                yield Code(self.text[own.begin : own.content_begin], Role.OPENS, own.tag)
                yield from self._pieces(own, node)
                yield Code(self.text[own.content_end : own.end], Role.CLOSES, own.tag)


def _decoded(pieces: list[Piece]) -> list[Piece]:
    """Outside double quotes, white space collapses, and it is trimmed at both ends."""
    atoms = [
        own
        for piece in pieces
        for own in (_ATOM.findall(piece) if isinstance(piece, str) else [piece])
    ]
    found: list[Piece] = []
    is_quoted = False
    for at, atom in enumerate(atoms):
        if isinstance(atom, Code):
            found.append(atom)
        elif atom == '"':
            is_quoted = not is_quoted
        elif is_quoted or atom.strip(" \t\r\n"):
            found.append(unescaped(atom) if atom[0] == "\\" else atom)
        elif 0 < at < len(atoms) - 1:
            found.append(" ")
    return merged(found)
