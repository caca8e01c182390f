"""Excel's workbooks. Only strings change, and they stay strings: formulas and numbers are left."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from html import unescape

from corpora.documents.edits import Patched, in_quotes
from corpora.documents.office.drawing import Drawing
from corpora.documents.office.formulas import IN_FORMULAS, SOUGHT, Sought
from corpora.documents.office.ooxml import OpenXml
from corpora.documents.office.part import Part
from corpora.documents.office.runs import Run, Style
from corpora.documents.units import Filling, Remark, has_letters, written
from corpora.documents.xml_tree import Element, parse
from corpora.units.codes import xml_text

LONGEST_CELL = 32_767
_LONGEST_HEADING = 255

_FORMULA = re.compile(
    r"<(?:\w+:)?(?:f|formula\d?|definedName|\w+(?:Column|Row)Formula)(?: [^>]*)?(?<!/)>([^<]+)"
)
_VALUE = re.compile(
    r'<(?:\w+:)?(?:filter|customFilter|s|cacheField) [^>]*?\b(?:val|v|name)="([^"]*)"'
)
_NAME = re.compile(r'<(?:\w+:)?(?:sheet|definedName) [^>]*?\bname="([^"]*)"')
_COLUMN = re.compile(r"<(?:\w+:)?tableColumn\b[^>]*>")
_LABEL = re.compile(r'(?<=\s)(name|totalsRowLabel)="([^"]*)"')
_PROMPT = re.compile(r'\s(?:prompt|error)(?:Title)?="[^"]')
_MARGIN = re.compile(r"<(?:\w+:)?(?:odd|even|first)(?:Header|Footer)>([^<]*)")
_INLINE = re.compile(r"<(?:\w+:)?is[\s>]")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = re.compile("[\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_NOT_RENAMED = Remark("omission", "This is not translated, as Excel would refuse the translation.")


class Workbook(OpenXml):
    format = "xlsx"
    main = re.compile(r".*(?:spreadsheetml\.\w+|ms-excel\.\w+\.macroEnabled)\.main\+xml")

    def read(self) -> None:
        self._tables = {name: self.archive.text(name) for name in self.parts(r"ml\.table")}
        sheets = {name: self.archive.text(name) for name in self.parts("worksheet")}
        others = map(self.archive.text, self.parts(r"\.main|pivotCacheDefinition"))
        texts = [*sheets.values(), *self._tables.values(), *others]
        formulas, values, names = (
            {_text(own) for text in texts for own in pattern.findall(text)}
            for pattern in (_FORMULA, _VALUE, _NAME)
        )
        # A formula names a table's column in brackets, with apostrophes for escapes.
        columns = {
            own for formula in formulas for own in re.findall(r"\[@?((?:'.|[^][])+)\]", formula)
        }
        sought = Sought(
            formulas, {*values, *(re.sub("'(.)", r"\1", own) for own in columns)}, names
        )
        self._labels = {label for text in self._tables.values() for label in _labels(text)}
        inline = [name for name, text in sheets.items() if _INLINE.search(text)]
        for name in (*self.parts("sharedStrings"), *inline, *self.parts("[cC]omments")):
            self.include(name, partial(Strings, sought, self._labels))
        for name in self.parts(r"\.drawing|chart|chartshapes|diagram(?:Data|Drawing)"):
            self.include(name, Drawing)
        self._count_others(sheets.values(), len(sought.literals))

    def _count_others(self, sheets: Iterable[str], literals: int) -> None:
        self.left.update([IN_FORMULAS] * literals)
        for text in sheets:
            self.left["names of sheets"] += 1
            self.left.update("prompts and messages of cells" for _ in _PROMPT.finditer(text))
            margins = (
                re.sub(r'&"[^"]*"|&K\w{6}|&.', "", _text(own)) for own in _MARGIN.findall(text)
            )
            self.left.update("headers and footers" for own in margins if has_letters([own]))
        self.count_embedded()

    def accepted(self, fillings: Sequence[Filling]) -> list[Filling]:
        """A table's headings must differ from each other, and a cell has a greatest length."""
        names = self._names(fillings)
        for text in self._tables.values():
            labels = set(_labels(text))
            taken = {label.casefold() for label in labels}
            for label in sorted(labels & names.keys()):
                new = names[label].casefold()
                if (new in taken and new != label.casefold()) or len(new) > _LONGEST_HEADING:
                    del names[label]
                taken.add(new)
        found = []
        for unit, filling in zip(self.units, fillings, strict=True):
            source = written(unit.pieces)
            if source in names:
                filling = filling._replace(pieces=[names[source]])
            elif source in self._labels or len(written(filling.pieces)) > LONGEST_CELL:
                filling = Filling(unit.pieces, 0, [_NOT_RENAMED])
            found.append(filling)
        return found

    def rewritten(self, fillings: Sequence[Filling]) -> dict[str, bytes]:
        """Excel takes a table for damaged unless it names its columns as its cells do."""
        names = self._names(fillings)

        def label(found: re.Match[str]) -> str:
            new = names.get(_text(found[2]))
            return (
                f'{found[1]}="{in_quotes(_spelt(new)).replace(chr(10), "_x000a_")}"'
                if new
                else found[0]
            )

        parts = super().rewritten(fillings)
        for name, text in self._tables.items():
            if (new := _COLUMN.sub(lambda column: _LABEL.sub(label, column[0]), text)) != text:
                parts[name] = self.archive.decoded(name).encoded(new)
        return parts

    def _names(self, fillings: Sequence[Filling]) -> dict[str, str]:
        pairs = (
            (written(unit.pieces), written(own.pieces))
            for unit, own in zip(self.units, fillings, strict=True)
        )
        return {source: text for source, text in pairs if source in self._labels}


class Strings(Part):
    """The shared strings, a sheet's own, or its comments."""

    def __init__(self, sought: Sought, labels: set[str], text: str, name: str) -> None:
        self._sought, self._labels = sought, labels
        super().__init__(text, name)

    def read(self) -> None:
        root = parse(self.text, self.name, closed=("rPr", "f", "v"))
        self._x = root.prefix
        for element in root.descendants():
            if element.name in ("si", "is", "comment"):
                self._add_string(element.child("text") or element, element.name != "comment")
            elif element.name == "threadedComment" and (text := element.child("text")):
                if element.child("mentions"):  # they are found by their offsets
                    self.left["comments that mention somebody"] += 1
                else:
                    self.add_text(text, "comments")

    def _add_string(self, element: Element, is_cell: bool) -> None:
        runs = list(self._runs(element))
        text = written(run.content for run in runs)
        if (
            is_cell
            and has_letters([text])
            and (text in self._sought or (text in self._labels and runs[1:]))
        ):
            self.left[SOUGHT] += 1
        else:
            self.add_paragraph(runs, element.inside, "cell" if is_cell else "comments", False)

    def _runs(self, element: Element) -> Iterator[Run]:
        """Without the readings of Japanese words."""
        for child in element.children():
            text = child if child.name == "t" else child.child("t") if child.name == "r" else None
            if text and text.text:
                properties = child.child("rPr")
                markup = self.text[slice(*properties.span)] if properties else ""
                own = parse(markup, "").children() if markup else []
                look = (
                    "=".join([tag.name, *tag.attributes.values()]).removesuffix("=true")
                    for tag in own
                    if tag.name not in ("charset", "family", "scheme")
                )
                yield Run(_unescaped(text.text), Style(markup, frozenset(look)))

    def paragraph_xml(self, runs: Iterable[Run], patched: Patched) -> str:
        x = self._x
        texts = [
            (
                style.markup if style else "",
                f'<{x}t xml:space="preserve">{xml_text(_spelt(written([own])))}</{x}t>',
            )
            for own, style in runs
        ]
        if len(texts) == 1 and not texts[0][0]:
            return texts[0][1]
        return "".join(f"<{x}r>{markup}{text}</{x}r>" for markup, text in texts)


def _labels(table: str) -> list[str]:
    return [_text(own[1]) for column in _COLUMN.findall(table) for own in _LABEL.findall(column)]


def _text(xml: str) -> str:
    return _unescaped(unescape(xml))


def _unescaped(text: str) -> str:
    text = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _spelt(text: str) -> str:
    return _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
