"""OpenDocument texts, spreadsheets, presentations and drawings."""

import re
from collections.abc import Iterable, Iterator, Sequence

from corpora.documents.edits import Patched, with_attributes
from corpora.documents.office.formulas import IN_FORMULAS, SOUGHT, Sought
from corpora.documents.office.odf_styles import looks_of, stating_target
from corpora.documents.office.package import Package
from corpora.documents.office.part import Part
from corpora.documents.office.runs import TAB, Run, Style
from corpora.documents.units import Code, Filling, Role, has_letters
from corpora.documents.xml_tree import Element, escaped, parse
from corpora.errors import CorpusError

_HOLDERS = ("a", "meta", "bookmark-ref", "reference-ref", "sequence-ref", "chapter", "text-input")
_ANCHORS = ("note", "annotation", "bookmark", "change", "number", "reference-mark")
_RANGE = re.compile(r"(.+?)-(?:start|end)")
_PLAIN = ("title", "desc", "index-title-template")  # of pictures and tables, and of indexes
_KINDS = {
    "note": "footnotes",
    "annotation": "comments",
    "table-cell": "cell",
    "master-page": "header",
}
_MOST_SPACES = 10_000


class OpenDocument(Package):
    format = "odf"

    def read(self) -> None:
        if "encryption-data" in self.archive.text("META-INF/manifest.xml"):
            raise CorpusError(f"{self.name} needs a password; save it without one")
        for name in ("content.xml", "styles.xml"):
            if name in self.archive.members:
                self.include(name, Content, always=True)
        self.left.update(
            "embedded files" for name in self.archive.members if name.endswith("/content.xml")
        )


class Content(Part):
    def read(self) -> None:
        root = parse(self.text, self.name)
        self._t = min(self.prefixes(r"xmlns:text:1\.0"), default="text:")
        self._looks = looks_of(root)
        self._styles: list[Element] = []
        self._values: list[Element] = []  # cells that repeat their text in an attribute
        elements = list(root.descendants())
        formulas = {
            own.get(key)
            for own in elements
            for key in ("formula", "condition", "expression")
            if own.attributes
        }
        values = (
            own.get("value") for own in elements if own.name.startswith(("filter-", "data-pilot"))
        )
        sheets = [own.get("name") for own in elements if own.name == "table"]
        self._sought = Sought(formulas - {""}, values, sheets)
        self.left.update([IN_FORMULAS] * len(self._sought.literals))
        if any(own.name == "spreadsheet" for own in elements[:100_000]):
            self.left["names of sheets"] += len(sheets)
        self._walk(root, "", True)

    def _walk(self, parent: Element, kind: str, is_text: bool) -> None:
        for element in parent.children():
            name, is_own = element.name, element.prefix == self._t
            if name == "deletion":
                self.left.update(["deleted passages"] * has_letters(_words(element)))
            elif name in ("style", "default-style", "page-layout"):
                self._styles.append(element)
            elif kind == "header" and element.get("class") in (
                "title",
                "outline",
                "subtitle",
                "notes",
            ):
                pass  # a master's prompt to the author
            elif name in _PLAIN and (name == _PLAIN[-1] or not is_own):
                self.add_text(element, "attribute")
            else:
                if is_own and name in ("p", "h") and is_text:
                    runs = _collapsed(self._runs(element, Style()))
                    self.add_paragraph(
                        runs, element.inside, "heading" if name == "h" else kind, False
                    )
                own = kind if kind == "header" else _KINDS.get(name, kind)
                self._walk(element, own, not name.endswith("table-cell") or self._is_text(element))

    def _is_text(self, cell: Element) -> bool:
        if cell.get("formula") or cell.get("value-type") not in ("", "string"):
            return False
        text = "\n".join("".join(_words(own)) for own in cell.children() if own.name == "p")
        if has_letters([text]) and text in self._sought:
            self.left[SOUGHT] += 1
            return False
        self._values += [cell] * bool(text and cell.get("string-value"))
        return True

    def _runs(self, parent: Element, style: Style) -> Iterator[Run]:
        for own in parent.content:
            if isinstance(own, str):
                yield Run(re.sub("[ \t\r\n]+", "\n", own), style)
            elif own.name == "s":
                count = own.get("c") if own.get("c").isdecimal() else "1"
                yield Run(" " * min(int(count[:9]), _MOST_SPACES), style)
            elif own.name == "span" and own.content:
                name, tag = own.get("style-name"), self.text[own.begin : own.content_begin]
                look = self._looks.get(name, frozenset([f"style={name}"] if name else ()))
                yield from self._runs(own, Style(style.markup + tag, style.look | look))
            elif own.name == "ruby" and (base := own.child("ruby-base")):
                yield from self._runs(base, style)
            elif own.name in _HOLDERS and own.prefix == self._t and has_letters(_words(own)):
                yield from self.around(own, self._runs(own, style))
            elif own.name not in ("soft-page-break", "span"):
                yield Run(self._code(own), style)

    def _code(self, element: Element) -> Code:
        name = element.name
        if name in ("tab", "line-break"):
            return Code(TAB if name == "tab" else "<br/>", Role.BREAK, span=element.span)
        if ends := _RANGE.fullmatch(name):
            key = element.get("name") or element.get("change-id") or element.get("id")
            return self.code(element, Role.ANCHOR, f"{ends[1]} {key}")
        if name == "annotation":
            return self.code(
                element, Role.ANCHOR, f"{name} {element.get('name')}" * bool(element.get("name"))
            )
        is_floating = element.get("anchor-type") not in ("", "as-char")
        if is_floating or name in _ANCHORS or name.endswith("-mark"):
            return self.code(element, Role.ANCHOR)
        if element.prefix == self._t and has_letters([element.text]) and element.text[0] != "<":
            self.left["fields that the program fills in"] += 1
        return self.code(element, is_field=element.prefix == self._t)

    def amend(self, patched: Patched, fillings: Sequence[Filling]) -> None:
        for edit in stating_target(self, self._styles):
            patched.replace(*edit)
        for cell in self._values:
            span = cell.begin, cell.content_begin
            stale = (key for key in cell.attributes if key.endswith("string-value"))
            patched.replace(*span, with_attributes(patched.slice(*span), dict.fromkeys(stale)))

    def paragraph_xml(self, runs: Iterable[Run], patched: Patched) -> str:
        t, parts = self._t, []
        follows_word = False
        for content, style in runs:
            if isinstance(content, str):
                spaces = "(?<= ) " if follows_word else "^ |(?<= ) "
                xml = re.sub(spaces, f"<{t}s/>", escaped(content))
                xml = xml.replace("\t", f"<{t}tab/>").replace("\n", f"<{t}line-break/>")
                follows_word = not content.endswith(" ")
            else:
                xml = patched.written([content])
                follows_word |= content.role is Role.ALONE
            spans = style.markup if style else ""
            parts.append(spans + xml + f"</{t}span>" * spans.count("<"))
        return "".join(parts)


def _collapsed(runs: Iterable[Run]) -> list[Run]:
    """White space in the XML, here a line break, counts once, and not at a paragraph's start."""
    found, is_spaced = [], True
    for content, style in runs:
        if isinstance(content, str):
            content = content.removeprefix("\n" * is_spaced)
            is_spaced = content.endswith("\n") or (is_spaced and not content)
            content = content.replace("\n", " ")
        elif content.role in (Role.ALONE, Role.BREAK):
            is_spaced = False
        found += [Run(content, style)] * bool(content)
    return found


def _words(element: Element) -> Iterator[str]:
    for own in element.content:
        if isinstance(own, str):
            yield own
        elif own.name != "change-info":
            yield from " " if own.name == "s" else _words(own)
