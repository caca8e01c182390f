"""DrawingML: the text of slides, and of the shapes, charts and diagrams in any Office file."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from corpora.documents.edits import Patched, with_attributes
from corpora.documents.office.part import Part
from corpora.documents.office.runs import TAB, Run, Style
from corpora.documents.units import Code, Filling, Role, has_letters
from corpora.documents.xml_tree import Element, escaped, parse

_UNSEEN = ("lang", "altLang", "dirty", "err", "smtClean", "smtId", "noProof", "kern", "spc", "bmk")
_UNSEEN_CHILDREN = ("ea", "cs", "sym", "rtl", "extLst")
_SHOWN_PLACEHOLDERS = ("ftr", "hdr")


class Drawing(Part):
    is_model = False  # a layout or a master, whose placeholders only prompt the author

    def read(self) -> None:
        root = parse(self.text, self.name, closed=("rPr", "pPr", "endParaRPr", "spPr"))
        self._prefixes = self.prefixes(r"drawingml(?:/2006)?/main")
        self._a = min(self._prefixes, default="")
        self._paragraphs: list[Element] = []
        self._walk(root, "", False)

    def _walk(self, parent: Element, kind: str, is_repeat: bool) -> None:
        for element in parent.children():
            name, role = element.name, _placeholder(element)
            if self.is_model and role and role not in _SHOWN_PLACEHOLDERS:
                continue
            if name == "p" and element.prefix in self._prefixes:
                self._add_paragraph(element, kind, is_repeat)
                continue
            if name == "cNvPr":
                self.add_attributes(element, "descr", "title", is_repeat=is_repeat)
            elif name == "text" and parent.name == "cm":
                self.add_text(element, "comments")
            elif name == "strCache":
                self.left.update(
                    "labels that a chart takes from cells"
                    for own in element.descendants()
                    if has_letters([own.text])
                )
            own = "cell" if name == "tc" else "heading" if "itle" in role else kind
            self._walk(element, own, is_repeat or name == "Fallback")

    def _add_paragraph(self, paragraph: Element, kind: str, is_repeat: bool) -> None:
        content = [own for own in paragraph.children() if own.name not in ("pPr", "endParaRPr")]
        if content:
            self._paragraphs.append(paragraph)
            runs = [run for element in content for run in self._runs(element)]
            self.add_paragraph(runs, (content[0].begin, content[-1].end), kind, is_repeat)

    def _runs(self, element: Element) -> Iterator[Run]:
        text, properties = element.child("t"), element.child("rPr")
        if element.name != "r" or text is None:
            role = Role.BREAK if element.name == "br" else Role.ALONE
            yield Run(self.code(element, role, is_field=element.name == "fld"))
            return
        self._a = element.prefix
        style = _style(self.text[slice(*properties.span)] if properties else f"<{self._a}rPr/>")
        for own in filter(None, re.split("(\t)", text.text)):
            yield Run(Code(TAB, Role.BREAK) if own == "\t" else own, style)

    def amend(self, patched: Patched, fillings: Sequence[Filling]) -> None:
        """Here `l` and `r` are the page's own left and right."""
        for paragraph in self._paragraphs if self.is_turned else ():
            own = paragraph.child("pPr")
            values = {"rtl": str(int(self.is_right_to_left))}
            if own is None:
                span = paragraph.begin, paragraph.content_begin
                new = patched.slice(*span) + with_attributes(f"<{paragraph.prefix}pPr/>", values)
            else:
                if own.get("algn") in ("l", "r"):
                    values["algn"] = "r" if own.get("algn") == "l" else "l"
                span = own.begin, own.content_begin
                new = with_attributes(patched.slice(*span), values)
            patched.replace(*span, new)

    def filled(self, fillings: Sequence[Filling]) -> str:
        def for_proofing(tag: re.Match[str]) -> str:
            return with_attributes(tag[0], {"lang": self.language, "err": None})

        tags = rf"""<{re.escape(self._a)}(?:rPr|endParaRPr)\b(?:[^>"]|"[^"]*")*>"""
        return re.sub(tags, for_proofing, super().filled(fillings))

    def paragraph_xml(self, runs: Iterable[Run], patched: Patched) -> str:
        a = self._a
        return "".join(
            f"<{a}r>{style.markup}<{a}t>{patched.written([content], escaped)}</{a}t></{a}r>"
            if style
            else patched.written([content])
            for content, style in runs
        )


class Model(Drawing):
    is_model = True


def _placeholder(element: Element) -> str:
    """A shape's role in its slide's layout, if it has one."""
    shape = element.child("nvSpPr") if element.name == "sp" else None
    own = shape and shape.child("nvPr")
    placeholder = own and own.child("ph")
    return placeholder.get("type") or "body" if placeholder else ""


@lru_cache(maxsize=4096)
def _style(markup: str) -> Style:
    element = parse(markup, "")
    attributes = (own for own in element.attributes.items() if own[0] not in _UNSEEN)
    look = {key if value in ("1", "true", "sng") else f"{key}={value}" for key, value in attributes}
    children = (own for own in element.children() if own.name not in _UNSEEN_CHILDREN)
    return Style(
        markup, frozenset({*look, *(f"{own.name}={markup[slice(*own.span)]}" for own in children)})
    )
