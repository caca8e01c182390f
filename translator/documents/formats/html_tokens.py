"""HTML as a list of tokens with their places, which a tree would lose."""

import re
from dataclasses import dataclass, field
from enum import Enum, auto
from html.parser import HTMLParser

from corpora import CorpusError

INLINE = frozenset(
    """a abbr acronym b bdi bdo big br cite code data del dfn em font i img input ins kbd mark math
    nobr q s samp small span strike strong sub sup svg time tt u var wbr""".split()  # noqa: SIM905
)
MOST_NESTING = 5000

_VOID = frozenset(
    "area base br col embed hr img input link meta param source track wbr".split()  # noqa: SIM905
)
_UNTOUCHED = frozenset(
    "script style code pre kbd samp var textarea svg math xmp".split()  # noqa: SIM905
)
_ENDS_PARAGRAPH = """address article aside blockquote dd details div dl dt fieldset figure footer
    form h1 h2 h3 h4 h5 h6 header hr li main menu nav ol p pre section table td th tr ul"""
# An element whose end tag may be left out, and the start tags that end it.
_ENDED_BY = {
    "p": _ENDS_PARAGRAPH.split(),
    "li": ["li"],
    "option": ["option", "optgroup"],
    "head": ["body"],
    "tr": ["tr", "tbody", "tfoot"],
    **{name: ["dt", "dd"] for name in ("dt", "dd")},
    **{name: ["tbody", "tfoot"] for name in ("thead", "tbody")},
    **{name: ["td", "th", "tr", "tbody", "tfoot"] for name in ("td", "th")},
}


class Kind(Enum):
    TEXT = auto()
    START = auto()
    END = auto()
    EMPTY = auto()  # a tag with no content
    OPAQUE = auto()  # a comment, a declaration, or a whole element that is not translated


@dataclass(slots=True)
class Token:
    kind: Kind
    begin: int
    end: int
    name: str = ""
    attributes: dict[str, str | None] = field(default_factory=dict)


def tokens_of(text: str, name: str) -> list[Token]:
    """Tokens that cover the text, each from where the one before it ends."""
    parser = _Parser(text, name)
    try:
        parser.feed(text)
        parser.close()
    except AssertionError as error:  # how the parser refuses an unknown `<![`
        raise CorpusError(
            f"{name}, line {parser.getpos()[0]}: {error}; correct the markup there"
        ) from error
    return parser.tokens


class _Parser(HTMLParser):
    def __init__(self, text: str, name: str) -> None:
        super().__init__()
        self.tokens: list[Token] = []
        self._name = name
        self._length = len(text)
        self._line_begins = [0, *(it.end() for it in re.finditer("\n", text))]
        self._open: list[str] = []
        self._untouched_depth: int | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._start(tag, dict(reversed(attrs)), Kind.EMPTY if tag in _VOID else Kind.START)

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._start(tag, dict(reversed(attrs)), Kind.EMPTY)

    def handle_endtag(self, tag: str) -> None:
        depth = len(self._open)
        if tag in self._open:
            depth -= self._open[::-1].index(tag) + 1
        self._close_to(min(depth + 1, len(self._open)))
        self._add(Kind.END, tag)
        self._close_to(depth)

    def handle_data(self, data: str) -> None:
        self._add(Kind.TEXT)

    def handle_comment(self, data: str) -> None:
        self._add(Kind.OPAQUE)

    def handle_decl(self, decl: str) -> None:
        self._add(Kind.OPAQUE, "!")

    def handle_pi(self, data: str) -> None:
        self._add(Kind.OPAQUE)

    def unknown_decl(self, data: str) -> None:
        self._add(Kind.OPAQUE)

    def _start(self, tag: str, attributes: dict[str, str | None], kind: Kind) -> None:
        while self._open and tag in _ENDED_BY.get(self._open[-1], ()):
            self._close_to(len(self._open) - 1)
        untouched = (attributes.get("translate") or "").lower() == "no" or "notranslate" in (
            attributes.get("class") or ""
        ).split()
        if tag == "textarea" and not untouched:
            self._add(kind, tag, attributes)  # its placeholder is text, and its content is data
            self._add(Kind.OPAQUE, tag, offset=len(self.get_starttag_text() or ""))
        else:
            opaque = untouched or tag in _UNTOUCHED
            self._add(Kind.OPAQUE if opaque else kind, tag, attributes)
        if kind is Kind.START:
            if (untouched or tag in _UNTOUCHED) and self._untouched_depth is None:
                self._untouched_depth = len(self._open)
            self._open.append(tag)
        if len(self._open) > MOST_NESTING:
            raise CorpusError(
                f"{self._name}, line {self.getpos()[0]}: more than {MOST_NESTING:,} elements "
                "are open; add the missing end tags"
            )

    def _close_to(self, depth: int) -> None:
        del self._open[depth:]
        if self._untouched_depth is not None and depth <= self._untouched_depth:
            self._untouched_depth = None

    def _add(
        self,
        kind: Kind,
        name: str = "",
        attributes: dict[str, str | None] | None = None,
        offset: int = 0,
    ) -> None:
        if self._untouched_depth is not None:
            return
        line, column = self.getpos()
        begin = self._line_begins[line - 1] + column + offset
        if self.tokens:
            self.tokens[-1].end = begin
        self.tokens.append(Token(kind, begin, self._length, name, attributes or {}))
