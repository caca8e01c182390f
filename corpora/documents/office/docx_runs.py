"""The content of one of Word's paragraphs, as runs. A field becomes one code, or a pair."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from corpora.documents.nesting import is_balanced
from corpora.documents.office.docx_properties import style_of
from corpora.documents.office.part import PROPERTIES, Part
from corpora.documents.office.runs import TAB, Group, Run
from corpora.documents.units import Code, Role, has_letters
from corpora.documents.xml_tree import Element
from corpora.units.codes import words_of

_HOLDERS = ("hyperlink", "ins", "moveTo", "smartTag", "customXml", "dir", "bdo")
_HINTS = ("pPr", "rPr", "proofErr", "lastRenderedPageBreak", "softHyphen")
_VISIBLE = ("oMath", "oMathPara", "sym", "object", "pgNum", "sdt", "AlternateContent")
_RANGE = re.compile(r"(\w+?)(?:Start|End)")
_FLOATING = re.compile(r"<[\w.-]+:anchor\s|position:\s*absolute")
# These show the document's own words. The others show data, which Word fills in again.
_WORDED_FIELDS = ("HYPERLINK", "REF", "STYLEREF", "TOC", "INDEX", "TOA", "FORMTEXT")
_SCRIPTS = {
    "eastAsia": re.compile("[\u3040-\u9fff\uac00-\ud7af]"),
    "cs": re.compile("[\u0590-\u0eff]"),
}


@dataclass
class _Field:
    begin: int
    result: int | None = None  # where it begins
    instruction: str = ""


class RunReader:
    def __init__(self, part: Part) -> None:
        self._part = part
        self._fonts = ("ascii", *(name for name, own in _SCRIPTS.items() if own.search(part.text)))

    def runs(self, paragraph: Element) -> list[Run]:
        self._runs: list[Run] = []
        self._fields: list[_Field] = []
        self._runs_in(paragraph)
        return self._runs

    def _runs_in(self, parent: Element) -> None:
        part = self._part
        for element in parent.children():
            name = element.name
            if name == "r":
                self._run(element)
            elif (inner := self._content_of(element)) and inner.children():
                opening, closing = part.around(element, (), inner)
                self._runs.append(opening)
                self._runs_in(inner)
                self._runs.append(closing)
            elif name not in (*_HINTS, *PROPERTIES):
                if name == "AlternateContent" and _has_own_text(element):
                    part.left["texts that are stored in several versions"] += 1
                ends = _RANGE.fullmatch(name)
                key = f"{ends[1]} {element.get('id')}" if ends else ""
                role = Role.ALONE if name in (*_VISIBLE, "fldSimple") else Role.ANCHOR
                self._runs.append(Run(part.code(element, role, key, name == "fldSimple")))

    def _content_of(self, element: Element) -> Element | None:
        """Where an element holds runs that are to be translated."""
        if element.name == "sdt":
            return element.child("sdtContent")
        if element.name == "fldSimple":
            words = (own.text for own in element.descendants() if own.name == "t")
            return element if self._is_worded(element.get("instr"), has_letters(words)) else None
        return element if element.name in _HOLDERS else None

    def _run(self, run: Element) -> None:
        part, properties = self._part, run.child("rPr")
        markup = part.text[slice(*properties.span)] if properties else f"<{run.prefix}rPr/>"
        style = style_of(markup, self._fonts)
        for element in run.children():
            name = element.name
            if name in ("t", "noBreakHyphen"):
                text = re.sub("[\r\n]", " ", element.text) if name == "t" else "\u2011"
                self._runs += [Run(text, style)] * bool(text)
            elif name == "ruby" and (base := element.child("rubyBase")):
                self._runs_in(base)  # a reading is of no use in another language
            elif name not in _HINTS:
                self._runs.append(Run(self._code(element), style))
                if name in ("fldChar", "instrText"):
                    self._follow_field(element)

    def _code(self, element: Element) -> Code:
        name, part = element.name, self._part
        if name in ("tab", "ptab"):
            return Code(TAB, Role.BREAK, span=element.span)
        if name in ("br", "cr"):
            return part.code(element, Role.BREAK)
        is_picture = name in ("drawing", "pict", *_VISIBLE)
        is_inline = is_picture and not _FLOATING.search(part.text, *element.span)
        return part.code(element, Role.ALONE if is_inline else Role.ANCHOR)

    def _follow_field(self, element: Element) -> None:
        kind, fields = element.get("fldCharType"), self._fields
        if kind == "begin":
            fields.append(_Field(len(self._runs) - 1))
        elif fields and kind == "separate":
            fields[-1].result = len(self._runs)
        elif fields and kind == "end":
            field = fields.pop()
            if is_balanced([run.content for run in self._runs[field.begin :]]):
                self._runs[field.begin :] = list(self._field(field))
        elif fields:
            fields[-1].instruction += element.text

    def _field(self, field: _Field) -> Iterator[Run]:
        runs, name = self._runs, _name_of(field.instruction)
        result = runs[field.result : -1] if field.result else []
        if self._is_worded(field.instruction, has_letters(run.content for run in result)):
            key = f"field {field.begin}"
            yield Run(Group(f"<{name}>", Role.ANCHOR, key, runs=runs[field.begin : field.result]))
            yield from result
            yield Run(Group(f"</{name}>", Role.ANCHOR, key, runs=runs[-1:]))
        else:
            role = Role.ANCHOR if name in ("XE", "TC", "TA", "SET") else Role.ALONE
            shown = words_of(run.content for run in result)
            yield Run(Group(f"<{name}/>", role, shown=shown, runs=runs[field.begin :]))

    def _is_worded(self, instruction: str, shows_letters: bool) -> bool:
        name = _name_of(instruction)
        if name in ("XE", "TC", "TA", "MACROBUTTON"):
            self._part.left["texts inside the codes of fields"] += 1
        elif shows_letters and name not in _WORDED_FIELDS:
            self._part.left["fields that Word fills in"] += 1
        return shows_letters and name in _WORDED_FIELDS


def _has_own_text(element: Element) -> bool:
    """Not that of the paragraphs inside it."""
    inner = (own for own in element.children() if own.name not in ("p", "oMath"))
    return (element.name == "t" and has_letters([element.text])) or any(map(_has_own_text, inner))


def _name_of(instruction: str) -> str:
    found = re.match(r"\s*(\w*)", instruction)
    return found[1].upper() if found else ""
