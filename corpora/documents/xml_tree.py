"""XML as a tree that knows where each element lies in the text, which lxml does not tell."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from corpora.errors import CorpusError
from corpora.formats.xml_parsing import DEEPEST_NESTING, FORBIDDEN
from corpora.units.codes import xml_text

_START_TAG = re.compile(r"""<(?:[^>"']++|"[^"]*"|'[^']*')*+>""")
# Tools write control characters that XML forbids. Each is parsed as a space, padded to its length.
_PADDING = "\x7f"
_FORBIDDEN = re.compile(
    r"[\x00-\x08\x0b\x0c\x0e-\x1f]|&#(?:x0*(?:[0-8BCEFbcef]|1[0-9A-Fa-f])|0*(?:[0-8]|1[124-9]|2\d|3[01]));"
)


@dataclass(slots=True, eq=False)
class Element:
    tag: str  # with its prefix
    name: str
    attributes: dict[str, str]
    begin: int
    content_begin: int
    content_end: int = 0
    end: int = 0
    content: list["Element | str"] = field(default_factory=list)

    @property
    def prefix(self) -> str:
        """With its colon."""
        return self.tag[: -len(self.name)]

    @property
    def span(self) -> tuple[int, int]:
        return self.begin, self.end

    @property
    def inside(self) -> tuple[int, int]:
        return self.content_begin, self.content_end

    @property
    def text(self) -> str:
        """Its own, without that of its children."""
        return "".join([piece for piece in self.content if isinstance(piece, str)])

    def get(self, name: str) -> str:
        """The attribute of this name, under any prefix."""
        found = (value for key, value in self.attributes.items() if key.rpartition(":")[2] == name)
        return next(found, "")

    def children(self) -> list["Element"]:
        return [it for it in self.content if isinstance(it, Element)]

    def child(self, name: str) -> "Element | None":
        return next(
            (it for it in self.content if not isinstance(it, str) and it.name == name), None
        )

    def descendants(self) -> Iterator["Element"]:
        waiting = self.children()[::-1]
        while waiting:
            yield (element := waiting.pop())
            waiting += element.children()[::-1]


Takers = Mapping[str, Callable[[Element], None]]


def parse(
    text: str, name: str, closed: Collection[str] = (), takers: Takers | None = None
) -> Element:
    """The root. Nothing is fetched, and a file that declares entities is refused.

    Elements whose names are in `closed` come without their content, which saves time and memory.
    So do the `takers`: by an element's name, each gets its children in turn, and they are not kept.
    """
    return _Builder(text, name, closed, takers or {}).build()


def escaped(text: str) -> str:
    """As an element's content. What XML cannot hold is left out."""
    return xml_text(FORBIDDEN.sub("", text))


class _Builder:
    def __init__(self, text: str, name: str, closed: Collection[str], takers: Takers) -> None:
        self._text = text
        self._name = name
        self._closed, self._takers = closed, takers
        masked = _FORBIDDEN.sub(lambda it: " ".ljust(len(it[0]), _PADDING), text).lstrip()
        self._data = masked.encode()
        self._bytes_passed = 0
        self._place = len(text) - len(masked)
        self._lines_skipped = text.count("\n", 0, self._place)
        self._open = [Element("", "", {}, 0, 0)]
        self._hidden = 0  # elements that are open inside a closed one, and that one
        self._names: dict[str, str] = {}
        self._parser = expat.ParserCreate("UTF-8")

    def build(self) -> Element:
        parser = self._parser
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.EntityDeclHandler = lambda *_: self._refuse("entities are declared")
        parser.SkippedEntityHandler = lambda *_: self._refuse("an entity is not defined")
        try:
            parser.Parse(self._data, True)
        except expat.ExpatError as error:
            self._refuse(f"the XML is damaged or cut short ({expat.ErrorString(error.code)})")
        del self._parser  # its handlers would keep the whole tree alive
        return self._open[0].children()[0]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if self._hidden:
            self._hidden += 1
            return
        if len(self._open) > DEEPEST_NESTING:
            self._refuse(f"elements are nested more than {DEEPEST_NESTING} deep")
        found = _START_TAG.match(self._text, self._here())
        assert found
        name = self._names.get(tag) or self._names.setdefault(tag, tag.rpartition(":")[2])
        element = Element(tag, name, attributes, *found.span())
        self._open[-1].content.append(element)
        self._open.append(element)
        self._hidden = int(name in self._closed)

    def _end(self, tag: str) -> None:
        if self._hidden:
            self._hidden -= 1
            if self._hidden:
                return
        element = self._open.pop()
        if self._text[element.content_begin - 2] == "/":
            element.content_end = element.end = element.content_begin
        else:
            element.content_end = self._here()
            element.end = self._text.index(">", element.content_end) + 1
        if take := self._takers.get(self._open[-1].name):
            self._open[-1].content.clear()
            take(element)

    def _characters(self, data: str) -> None:
        if not self._hidden:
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
