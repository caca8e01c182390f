"""OpenDocument's styles: how a span looks, and the language and direction that they state."""

from collections.abc import Iterator

from corpora.documents.edits import Edit, with_attributes
from corpora.documents.office.part import Part
from corpora.documents.xml_tree import Element
from corpora.locales import likely_subtags

_UNSEEN = ("rsid", "language", "country", "script", "rfc-language-tag", "letter-kerning")
_FLAGS = {"font-weight=bold": "b", "font-style=italic": "i"}
_MIRRORED = {"start": "right", "left": "right", "end": "left", "right": "left"}
_TWINS = ("font-weight", "font-style", "font-size")  # which each class of scripts has for itself


def looks_of(root: Element) -> dict[str, frozenset[str]]:
    """By the names of the automatic styles of text, of which an edit makes many that look alike."""
    styles = root.child("automatic-styles")
    found = {}
    for style in styles.children() if styles else ():
        if style.get("family") == "text":
            properties = style.child("text-properties")
            stated = properties.attributes.items() if properties else ()
            named = ((key.rpartition(":")[2], value) for key, value in stated)
            look = {
                f"{key}={value}"
                for key, value in named
                if key not in _UNSEEN and not key.endswith(("-asian", "-complex"))
            }
            look |= {f"style={parent}" for parent in [style.get("parent-style-name")] if parent}
            found[style.get("name")] = frozenset(_FLAGS.get(own, own) for own in look)
    return found


def stating_target(part: Part, styles: list[Element]) -> Iterator[Edit]:
    """The default styles get the target's language and direction, and the others do not differ."""
    for style in styles:
        is_default = style.name == "default-style"
        for properties in style.children():
            if properties.name == "text-properties":
                values = _language(part, properties, is_default)
            elif part.is_turned:
                values = _direction(
                    part, properties, is_default and style.get("family") == "paragraph"
                )
            else:
                continue
            span = properties.begin, properties.content_begin
            if values:
                yield Edit(*span, with_attributes(part.text[slice(*span)], values))


def _language(part: Part, properties: Element, is_default: bool) -> dict[str, str | None]:
    tags, script = likely_subtags(part.direction.target), part.script
    values: dict[str, str | None] = {}
    if script:
        own = ((name, properties.attributes.get(f"fo:{name}")) for name in _TWINS)
        values |= {f"style:{name}-{script}": value for name, value in own if value}
    prefix, ending = ("style", f"-{script}") if script else ("fo", "")
    stated = properties.attributes.get(f"{prefix}:language{ending}")
    if is_default or stated not in (None, "zxx"):
        values[f"{prefix}:language{ending}"] = tags.language
        values[f"{prefix}:country{ending}"] = tags.region or "none"
        values |= {f"{prefix}:script{ending}": None, f"style:rfc-language-tag{ending}": None}
    return values


def _direction(part: Part, properties: Element, is_default: bool) -> dict[str, str | None]:
    """LibreOffice takes `start` for the left in either direction, so the sides are named."""
    values: dict[str, str | None] = {}
    is_needed = is_default and properties.name == "paragraph-properties"
    if is_needed or properties.get("writing-mode") in ("lr-tb", "rl-tb", "lr", "rl"):
        values["style:writing-mode"] = "rl-tb" if part.is_right_to_left else "lr-tb"
    usual = "left" if is_needed and part.is_right_to_left else ""
    if side := _MIRRORED.get(properties.get("text-align") or usual):
        values["fo:text-align"] = side
    return values
