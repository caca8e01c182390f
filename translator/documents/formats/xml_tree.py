"""XML as a tree that knows where each element lies in the text, which lxml does not tell."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from corpora import CorpusError
from corpora.formats.xml_parsing import DEEPEST_NESTING

_START_TAG = re.compile(r"""<(?:[^>"']|"[^"]*"|'[^']*')*+>""")
# Tools write control characters that XML forbids. Each is parsed as a space, padded to its length.
_PADDING = "\x7f"
_FORBIDDEN = re.compile(
    r"[\x00-\x08\x0b\x0c\x0e-\x1f]|&#(?:x0*(?:[0-8BCEFbcef]|1[0-9A-Fa-f])|0*(?:[0-8]|1[124-9]|2\d|3[01]));"
)


@dataclass(slots=True, eq=False)
class Element:
    tag: str  # with its prefix
    attributes: dict[str, str]
    begin: int
    content_begin: int
    content_end: int = 0
    end: int = 0
    content: list["Element | str"] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.tag.rpartition(":")[2]

    def children(self) -> list["Element"]:
        return [it for it in self.content if isinstance(it, Element)]

    def child(self, name: str) -> "Element | None":
        return next((it for it in self.children() if it.name == name), None)

    def descendants(self) -> Iterator["Element"]:
        for child in self.children():
            yield child
            yield from child.descendants()


def parse(text: str, name: str) -> Element:
    """The root. Nothing is fetched, and a file that declares entities is refused."""
    return _Builder(text, name).build()


class _Builder:
    def __init__(self, text: str, name: str) -> None:
        self._text = text
        self._name = name
        masked = _FORBIDDEN.sub(lambda it: " ".ljust(len(it[0]), _PADDING), text).lstrip()
        self._data = masked.encode()
        self._bytes_passed = 0
        self._place = len(text) - len(masked)
        self._lines_skipped = text.count("\n", 0, self._place)
        self._open = [Element("", {}, 0, 0)]
        self._parser = expat.ParserCreate("UTF-8")

    def build(self) -> Element:
        parser = self._parser
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.EntityDeclHandler = lambda *_: self._refuse("entities are declared")
        parser.SkippedEntityHandler = lambda *_: self._refuse("an entity is not defined")
        try:
            parser.Parse(self._data, True)
        except expat.ExpatError as error:
            self._refuse(f"the XML is damaged or cut short ({expat.ErrorString(error.code)})")
        return self._open[0].children()[0]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self._open) > DEEPEST_NESTING:
            self._refuse(f"elements are nested more than {DEEPEST_NESTING} deep")
        found = _START_TAG.match(self._text, self._here())
        assert found
        element = Element(tag, attributes, *found.span())
        self._open[-1].content.append(element)
        self._open.append(element)

    def _end(self, tag: str) -> None:
        element = self._open.pop()
        if self._text.endswith("/>", 0, element.content_begin):
            element.content_end = element.end = element.content_begin
        else:
            element.content_end = self._here()
            element.end = self._text.index(">", element.content_end) + 1

    def _characters(self, data: str) -> None:
        self._open[-1].content.append(data.replace(_PADDING, ""))

    def _here(self) -> int:
        """The parser counts bytes, and the text counts characters."""
        offset = self._parser.CurrentByteIndex
        self._place += len(self._data[self._bytes_passed : offset].decode())
        self._bytes_passed = offset
        return self._place

    def _refuse(self, cause: str) -> NoReturn:
        line = self._parser.CurrentLineNumber + self._lines_skipped
        raise CorpusError(f"{self._name}, line {line}: {cause}; export the file again")
