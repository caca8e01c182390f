"""The properties of Word's runs, paragraphs and tables. Word insists on their order."""

import re
from collections.abc import Mapping
from functools import lru_cache

from corpora.documents.office.runs import Style
from corpora.documents.xml_tree import Element, parse

# The end of each element's sequence, from the first property that we write.
_ORDERS = {
    "rPr": """b bCs i iCs caps smallCaps strike dstrike outline shadow emboss imprint noProof
        snapToGrid vanish webHidden color spacing w kern position sz szCs highlight u effect bdr shd
        fitText vertAlign rtl cs em lang eastAsianLayout specVanish oMath rPrChange""",
    "pPr": """bidi adjustRightInd snapToGrid spacing ind contextualSpacing mirrorIndents
        suppressOverlap jc textDirection textAlignment textboxTightWrap outlineLvl divId cnfStyle
        rPr sectPr pPrChange""",
    "tblPr": """bidiVisual tblStyleRowBandSize tblStyleColBandSize tblW jc tblCellSpacing tblInd
        tblBorders shd tblLayout tblCellMar tblLook tblCaption tblDescription tblPrChange""",
    "sectPr": "bidi rtlGutter docGrid printerSettings sectPrChange",
}
# Text in Arabic, Hebrew, Thai and the scripts of India obeys only the second of each.
_TWINS = {"b": "bCs", "i": "iCs", "sz": "szCs"}
_UNSEEN = ("lang", "noProof", "kern", "spacing", "snapToGrid", "rtl", "cs", *_TWINS.values())
_OFF = ("0", "false", "off")


def with_properties(markup: str, new: Mapping[str, str | None]) -> str:
    """For each name, the attributes that its element is to have, or None to remove it."""
    element = parse(markup, "")
    order, prefix = _ORDERS[element.name].split(), element.prefix

    def rank(tag: str) -> float:
        name = tag.removeprefix(prefix)
        return len(order) - 1.5 if ":" in name else order.index(name) if name in order else -1

    kept = (own for own in element.children() if own.prefix != prefix or own.name not in new)
    children = [(own.tag, markup[slice(*own.span)]) for own in kept]
    for name, attributes in new.items():
        later = (at for at, (tag, _) in enumerate(children) if rank(tag) > rank(name))
        if attributes is not None:
            own = prefix + name, f"<{prefix}{name}{attributes}/>"
            children.insert(next(later, len(children)), own)
    opening = markup[: element.content_begin].removesuffix(">").removesuffix("/")
    return f"{opening}>{''.join(text for _, text in children)}</{element.tag}>"


@lru_cache(maxsize=4096)
def style_of(markup: str, fonts: tuple[str, ...]) -> Style:
    """`fonts` begin the names of those that the text can use."""
    own = _children(markup)
    if any(name in own and own[name].get("val") not in _OFF for name in ("rtl", "cs")):
        twins = {
            name: _attributes(markup, own[twin]) if twin in own else None
            for name, twin in _TWINS.items()
        }
        markup = with_properties(markup, {**twins, "rtl": None, "cs": None})
        own = _children(markup)
    look = set()
    for name, element in own.items():
        values = element.attributes
        if name == "rFonts":
            look |= {
                f"font={value}"
                for key, value in values.items()
                if key.rpartition(":")[2].startswith(fonts)
            }
        elif element.content:
            look.add(f"{name}={markup[slice(*element.span)]}")
        elif name not in _UNSEEN:
            stated = ",".join("0" if value in _OFF else value for value in values.values())
            look.add(name if stated in ("", "1", "true", "on", "single") else f"{name}={stated}")
    return Style(markup, frozenset(look))


@lru_cache(maxsize=4096)
def for_target(markup: str, is_complex: bool, is_right_to_left: bool) -> str:
    """A run's properties, with a `lang` for the caller to fill in."""
    own = _children(markup)
    new: dict[str, str | None] = {} if "lang" in own else {"lang": ""}
    if is_complex:
        new |= {
            twin: _attributes(markup, own[name]) for name, twin in _TWINS.items() if name in own
        }
    return with_properties(markup, new | ({"rtl": ""} if is_right_to_left else {}))


def _children(markup: str) -> dict[str, Element]:
    return {child.name: child for child in parse(markup, "").children()}


def _attributes(markup: str, element: Element) -> str:
    return re.sub(
        r"\s*/?>$", "", markup[element.begin + len(element.tag) + 1 : element.content_begin]
    )
