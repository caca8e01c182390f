"""Word's documents: the body, headers, footers, notes and comments, with all that is in them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from corpora.documents.edits import Patched, with_attributes
from corpora.documents.office.docx_properties import for_target, with_properties
from corpora.documents.office.docx_runs import RunReader
from corpora.documents.office.ooxml import OpenXml
from corpora.documents.office.part import Part
from corpora.documents.office.runs import Run
from corpora.documents.units import Filling, has_letters
from corpora.documents.xml_tree import Element, escaped, parse
from corpora.units.codes import words_of

_MAIN = r"(?:wordprocessingml\.(?:document|template)|ms-word\.\w+\.macroEnabled\w*)\.main"
_NAMESPACE = r"wordprocessingml(?:/2006)?/main"
_CLOSED = ("rPr", "pPr", "tcPr", "tblPr", "sectPr")
_STORIES = ("footnotes", "endnotes", "comments", "header", "footer")
_HEADING = re.compile(r'styleId="([^"]*)"[^>]*>\s*<[\w:]*name [\w:]*val="(?i:heading \d|title)"')
_WORDED_LABEL = re.compile(r'lvlText [\w:]*val="[^"]*[^\W\d_]{3}')
_READABLE = {"docPr": ("descr", "title"), "textpath": ("string",)}
_READABLE_OWN = {"hyperlink": "tooltip", "listItem": "displayText"}
_CHARACTERS = {"\t": "tab", "\n": "br", "\u2011": "noBreakHyphen"}
_LATIN = r"[A-Za-z\u00c0-\u052f]"
_LEFT_TO_RIGHT = re.compile(rf"({_LATIN}(?:[^\u0590-\u08ff\ufb1d-\ufefc()\[\]]*{_LATIN})?\d*)")
_TURNED = {"pPr": "bidi", "sectPr": "bidi", "tblPr": "bidiVisual"}


class WordDocument(OpenXml):
    format = "docx"
    main = re.compile(rf".*{_MAIN}\+xml")

    def read(self) -> None:
        styles = "".join(map(self.archive.text, self.parts(r"wordprocessingml\.styles")))
        headings, has_bidi = set(_HEADING.findall(styles)), re.search(r"[<:]bidi\b(?!=)", styles)
        for kind in ("", *_STORIES):
            reader = partial(Story, kind, headings, has_bidi is not None)
            for name in self.parts(rf"wordprocessingml\.{kind}" if kind else _MAIN):
                if "/glossary/" not in name:
                    self.include(name, reader)
        labels = "".join(map(self.archive.text, self.parts(r"wordprocessingml\.numbering")))
        self.left.update("labels of numbered lists" for _ in _WORDED_LABEL.finditer(labels))
        self.left.update("charts and diagrams" for _ in self.parts("chart|diagramData"))
        self.count_embedded()


class Story(Part):
    def __init__(self, kind: str, headings: set[str], has_bidi: bool, text: str, name: str) -> None:
        """With `has_bidi`, the styles may make a paragraph run from right to left."""
        self._kind, self._headings, self._has_bidi = kind, headings, has_bidi
        super().__init__(text, name)

    def read(self) -> None:
        self._w, self._reader = min(self.prefixes(_NAMESPACE), default="w:"), RunReader(self)
        self._turning: list[tuple[int, int, str]] = []  # the properties that hold a direction
        self._bindings: list[tuple[Element, str]] = []  # of controls, with their texts
        takers = {"body": lambda block: self._walk([block], "", False)}
        self._walk([parse(self.text, self.name, _CLOSED, takers)], self._kind, False)

    def _walk(self, elements: Iterable[Element], kind: str, is_repeat: bool) -> None:
        for element in elements:
            name = element.name
            if name in ("del", "moveFrom") and element.content:
                words = (own.text for own in element.descendants() if own.name in ("t", "delText"))
                self.left.update(["deleted passages"] * (has_letters(words) and not is_repeat))
                continue
            if element.tag == f"{self._w}p":
                self._add_paragraph(element, kind, is_repeat)
            elif name in _TURNED and element.prefix == self._w:
                self._turning.append((*element.span, name))
            elif name in _READABLE or name in _READABLE_OWN:
                keys = _READABLE.get(name) or [self._w + _READABLE_OWN[name]]
                self.add_attributes(element, *keys, is_repeat=is_repeat)
            elif name == "sdt":
                self._note_binding(element)
            elif name == "altChunk":
                self.left["embedded files"] += 1
            if name != "t" and element.content:
                own = (
                    "cell"
                    if name == "tc" and not kind
                    else "box"
                    if name == "txbxContent"
                    else kind
                )
                self._walk(element.children(), own, is_repeat or name == "Fallback")

    def _add_paragraph(self, paragraph: Element, kind: str, is_repeat: bool) -> None:
        properties = paragraph.child("pPr")
        markup = self.text[slice(*properties.span)] if properties else ""
        style = re.search(r'pStyle [\w:]*val="([^"]*)"', markup)
        if not kind and (style and style[1] in self._headings):
            kind = "heading"
        if not properties and paragraph.content:
            self._turning.append((paragraph.begin, paragraph.content_begin, "p"))
        span = properties.end if properties else paragraph.content_begin, paragraph.content_end
        self.add_paragraph(self._reader.runs(paragraph), span, kind, is_repeat)

    def _note_binding(self, control: Element) -> None:
        properties, content = control.child("sdtPr"), control.child("sdtContent")
        binding = properties and properties.child("dataBinding")
        if properties and binding and content and not properties.child("showingPlcHdr"):
            text = "".join(own.text for own in content.descendants() if own.name == "t")
            self._bindings += [(binding, text)] * has_letters([text])

    def amend(self, patched: Patched, fillings: Sequence[Filling]) -> None:
        for begin, end, name in self._turning if self.is_turned else ():
            patched.replace(begin, end, self._turned(self.text[begin:end], name))
        words = (
            "\n".join(words_of(filling.pieces) for filling in fillings) if self._bindings else ""
        )
        freed = [binding for binding, text in self._bindings if text.strip() not in words]
        for binding in freed:
            patched.replace(*binding.span, "")
        self.notices = [
            "unbound from their data the content controls whose old text Word would have put "
            f"back: {len(freed):,}"
        ] * bool(freed)

    def _turned(self, markup: str, name: str) -> str:
        off = f' {self._w}val="0"' if self._has_bidi and name in ("p", "pPr") else None
        value = "" if self.is_right_to_left else off
        if name == "p":
            return markup + with_properties(f"<{self._w}pPr/>", {"bidi": value})
        if section := name == "pPr" and parse(markup, "").child("sectPr"):
            inner = self._turned(markup[slice(*section.span)], "sectPr")
            markup = markup[: section.begin] + inner + markup[section.end :]
        return with_properties(markup, {_TURNED[name]: value})

    def filled(self, fillings: Sequence[Filling]) -> str:
        keys = {"asian": ("val", "eastAsia"), "complex": ("val", "bidi")}.get(self.script, ("val",))
        values = {self._w + key: self.language for key in keys}
        tags: dict[str, str] = {}

        def for_proofing(tag: re.Match[str]) -> str:
            return tags.get(tag[0]) or tags.setdefault(tag[0], with_attributes(tag[0], values))

        return re.sub(rf"<{re.escape(self._w)}lang\b[^>]*>", for_proofing, super().filled(fillings))

    def paragraph_xml(self, runs: Iterable[Run], patched: Patched) -> str:
        w, parts = self._w, []
        for content, style in runs:
            if style is None:
                parts.append(patched.written([content]))
                continue
            texts = (
                self._stretches(content)
                if isinstance(content, str)
                else [(patched.written([content]), False)]
            )
            for xml, is_right_to_left in texts:
                properties = for_target(style.markup, self.script == "complex", is_right_to_left)
                parts.append(f"<{w}r>{properties}{xml}</{w}r>")
        return "".join(parts)

    def _stretches(self, text: str) -> Iterator[tuple[str, bool]]:
        """Word would reverse the order of Latin words in a run that is right to left."""
        w = self._w
        for at, stretch in enumerate(
            _LEFT_TO_RIGHT.split(text) if self.is_right_to_left else [text]
        ):
            xml = "".join(
                f"<{w}{_CHARACTERS[own]}/>"
                if own in _CHARACTERS
                else f'<{w}t xml:space="preserve">{escaped(own)}</{w}t>'
                for own in filter(None, re.split("([\t\n\u2011])", stretch))
            )
            if xml:
                yield xml, self.is_right_to_left and not at % 2
