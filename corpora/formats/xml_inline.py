"""The text and codes of a TMX or XLIFF segment."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol, cast

from lxml.etree import _Element as Element

from corpora.units.codes import (
    Attributes,
    Code,
    Edge,
    Segment,
    as_segment,
    wraps,
    xml_attributes,
    xml_text,
)
from corpora.units.indexing import character_of

__all__ = ["CODE_POINT", "attributes_of", "is_from_phrase", "read_segment", "segment_of"]

# The type of a TMX `ph` that holds, as in U+001F, a character that XML cannot carry.
CODE_POINT = "x-code-point"

_EDGES = {
    **dict.fromkeys(("bpt", "bx", "sc", "sm", "begin", "open"), Edge.OPENS),
    **dict.fromkeys(("ept", "ex", "ec", "em", "end", "close"), Edge.CLOSES),
}
_XML = "http://www.w3.org/XML/1998/namespace"
# Phrase (once Memsource) writes its inline codes as text: {1}, {2>bold<2}, {b>bold<b}.
_PHRASE_CODE = re.compile(
    r"(\{(?:[0-9]+|[biu_^]{1,4})>|<(?:[0-9]+|[biu_^]{1,4})\}|\{(?:[0-9]+|j)\})"
)


class Node(Protocol):
    """An element, with the prefixes of its names."""

    @property
    def tag(self) -> str: ...
    @property
    def attributes(self) -> Mapping[str, str]: ...
    @property
    def content(self) -> Sequence["Node | str"]: ...


class _Copy(NamedTuple):
    tag: str
    attributes: Mapping[str, str]
    content: Sequence["Node | str"]


def read_segment(element: Element, from_phrase: bool = False) -> Segment:
    if len(element) == 0 and not from_phrase:
        return (element.text,) if element.text else ()
    return segment_of(_copy(element), from_phrase)


def segment_of(node: Node, from_phrase: bool = False) -> Segment:
    segment = as_segment(_pieces(node))
    return as_segment(_with_phrase_codes(segment)) if from_phrase else segment


def is_from_phrase(unit: Mapping[str, str]) -> bool:
    return any(name.startswith("m:") for name in unit)


def attributes_of(element: Element) -> Attributes:
    own = cast(list[tuple[str, str]], element.items())
    return tuple(
        (_prefixed(element, name) if name[0] == "{" else name, value) for name, value in own
    )


def _prefixed(element: Element, name: str) -> str:
    space, _, local = name[1:].partition("}")
    prefixes = (prefix for prefix, own in element.nsmap.items() if prefix and own == space)
    prefix = "xml" if space == _XML else next(prefixes, "")
    return f"{prefix}:{local}" if prefix else local


def _copy(element: Element) -> Node:
    content: list[Node | str] = [element.text or ""]
    for child in element:
        content += [*([_copy(child)] if isinstance(child.tag, str) else []), child.tail or ""]
    name = element.tag.rpartition("}")[2]
    tag = f"{element.prefix}:{name}" if element.prefix else name
    return _Copy(tag, dict(attributes_of(element)), content)


def _pieces(node: Node) -> Iterator[str | Code]:
    last, has_gap = "", False
    for child in node.content:
        if isinstance(child, str):
            yield child.removeprefix(" ") if has_gap else child
            last, has_gap = child or last, has_gap and not child
        elif _is_deleted(child.attributes):
            has_gap = last.endswith(" ")
        else:
            yield from _codes(child)
            last, has_gap = "", False


def _codes(node: Node) -> Iterator[str | Code]:
    name, attributes = node.tag.rpartition(":")[2], tuple(node.attributes.items())
    if wraps(name):
        yield Code(Edge.OPENS, node.tag, attributes)
        yield from _pieces(node)
        yield Code(Edge.CLOSES, node.tag)
        return
    content = _xml(node)
    is_character = name == "ph" and node.attributes.get("type") == CODE_POINT
    edge = _EDGES.get(node.attributes.get("pos", name), Edge.ALONE)
    character = character_of(content.removeprefix("U+")) if is_character else ""
    yield character or Code(edge, node.tag, attributes, content)


def _xml(node: Node) -> str:
    return "".join(
        xml_text(child)
        if isinstance(child, str)
        else f"<{child.tag}{xml_attributes(child.attributes.items())}>{_xml(child)}</{child.tag}>"
        for child in node.content
    )


def _is_deleted(attributes: Mapping[str, str]) -> bool:
    """Trados and memoQ keep the text that a tracked change removed."""
    return attributes.get("mtype") == "x-sdl-deleted" or attributes.get("mq:tctype") == "del"


def _with_phrase_codes(segment: Segment) -> Iterator[str | Code]:
    for piece in segment:
        if isinstance(piece, Code):
            yield piece
            continue
        for at, part in enumerate(_PHRASE_CODE.split(piece)):
            edge = Edge.OPENS if part.endswith(">") else Edge.CLOSES if "<" in part else Edge.ALONE
            attributes = (("type", "lb"),) if part == "{j}" else (("id", part.strip("{}<>")),)
            yield Code(edge, "", attributes, xml_text(part)) if at % 2 else part
