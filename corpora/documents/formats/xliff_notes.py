"""Warnings as the notes of an XLIFF unit, where the schema of its version wants them."""

import re
from collections.abc import Mapping, Sequence
from html import escape

from corpora.documents.edits import Edit
from corpora.documents.notes import is_stale, notes_of
from corpora.documents.units import Remark
from corpora.documents.xml_tree import Element

_ATTRIBUTES_1 = 'from="Locution" annotates="target"'
_ATTRIBUTES_2 = 'category="locution:warning" appliesTo="target"'


def note_edits(text: str, unit: Element, warnings: Mapping[str, Sequence[Remark]]) -> list[Edit]:
    """`warnings` has the name of each segment that was drafted. Its earlier warnings go."""
    notes = [note for part, own in warnings.items() for note in notes_of(own, part)]
    holder = unit if unit.name == "trans-unit" else next(iter(_named(unit, "notes")), None)
    if holder is None:
        return [_new_holder(text, unit, notes)] if notes else []
    present = _named(holder, "note")
    stale = [note for note in present if is_stale(note.text, warnings)]
    if holder is not unit and len(stale) == len(present):  # <notes> may not be empty
        renewed = [_new_holder(text, unit, notes)] if notes else []
        return [_removal(text, holder), *renewed] if notes or stale else []
    edits = [_removal(text, note) for note in stale]
    if notes:
        last = (_named(holder, "source", "seg-source", "target", "note") or holder.children())[-1]
        attributes = _ATTRIBUTES_1 if holder is unit else _ATTRIBUTES_2
        markup = _markup(unit, notes, attributes, indent_of(text, last))
        edits.append(Edit(last.end, last.end, markup))
    return edits


def indent_of(text: str, element: Element) -> str:
    """The line break and the margin before an element that begins a line."""
    before = text[text.rfind(">", 0, element.begin) + 1 : element.begin]
    margins = re.findall(r"(?:\r\n?|\n)[ \t]*", before)
    return str(margins[-1]) if margins and before.isspace() else ""


def _new_holder(text: str, unit: Element, notes: Sequence[str]) -> Edit:
    """In XLIFF 2, notes come after the modules' elements and before the rest."""
    first = (_named(unit, "originalData", "segment", "ignorable") or unit.children())[0]
    indent, tag = indent_of(text, first), _tag(unit, "notes")
    step = indent.removeprefix(indent_of(text, unit)).strip("\r\n")
    markup = _markup(unit, notes, _ATTRIBUTES_2, indent + step)
    return Edit(first.begin, first.begin, f"<{tag}>{markup}{indent}</{tag}>{indent}")


def _markup(unit: Element, notes: Sequence[str], attributes: str, indent: str) -> str:
    tag = _tag(unit, "note")
    return "".join(
        f"{indent}<{tag} {attributes}>{escape(note, quote=False)}</{tag}>" for note in notes
    )


def _removal(text: str, element: Element) -> Edit:
    return Edit(element.begin - len(indent_of(text, element)), element.end, "")


def _named(parent: Element, *names: str) -> list[Element]:
    """Not another namespace's elements of the same name."""
    tags = [_tag(parent, name) for name in names]
    return [child for child in parent.children() if child.tag in tags]


def _tag(relative: Element, name: str) -> str:
    return relative.prefix + name
