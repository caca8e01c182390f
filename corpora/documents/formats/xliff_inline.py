"""The text and codes of an XLIFF segment."""

from collections.abc import Iterable, Iterator

from corpora.documents.units import Code, Piece, Role, merged, written
from corpora.documents.xml_tree import Element, escaped

_WRAPPERS = frozenset({"g", "pc", "mrk"})
_ROLES = {
    **dict.fromkeys(("bpt", "bx", "sc", "sm"), Role.OPENS),
    **dict.fromkeys(("ept", "ex", "ec", "em"), Role.CLOSES),
}


def pieces_of(segment: Element, text: str) -> list[Piece]:
    return merged(_pieces(segment, text))


def markup_of(pieces: Iterable[Piece], line_end: str) -> str:
    return written(pieces, lambda words: escaped(words).replace("\n", line_end))


def _pieces(parent: Element, text: str) -> Iterator[Piece]:
    content = iter(parent.content)
    for child in content:
        if isinstance(child, str):
            yield child
        elif child.name == "sm" and _is_protected(child):
            ends = (it for it in content if isinstance(it, Element) and _ends(it, child))
            last = next(ends, None)
            yield Code(text[child.begin : last.end if last else parent.content_end])
        elif child.name in _WRAPPERS and child.content and not _is_protected(child):
            yield Code(text[child.begin : child.content_begin], Role.OPENS, f"@{child.begin}")
            yield from _pieces(child, text)
            yield Code(text[child.content_end : child.end], Role.CLOSES, f"@{child.begin}")
        else:
            values = child.attributes
            key = values.get("startRef") or values.get("rid") or values.get("id", "")
            yield Code(text[child.begin : child.end], _role(child), key)


def _role(code: Element) -> Role:
    """Versions 1.2 and 2 each have their own name for a line break."""
    is_break = code.attributes.get("ctype") == "lb" or code.attributes.get("subType") == "xlf:lb"
    return _ROLES.get(code.name, Role.BREAK if is_break else Role.ALONE)


def _ends(element: Element, marker: Element) -> bool:
    return element.attributes.get("startRef", "") == marker.attributes.get("id")


def _is_protected(element: Element) -> bool:
    values = element.attributes
    return values.get("translate") == "no" or values.get("mtype") in ("protected", "x-sdl-deleted")
