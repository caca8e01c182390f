"""HTML as lists of tokens with their places, which a tree would lose."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto
from html.parser import HTMLParser
from typing import NamedTuple

from corpora.documents.formats.templates import Templates
from corpora.errors import CorpusError

MOST_NESTING = 5000
CODE = "passages of code"

_VOID = frozenset(
    "area base br col embed hr img input link meta param source track wbr".split()  # noqa: SIM905
)
UNTOUCHED = frozenset(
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
    cause: str = ""  # of leaving an element as it is


class _Open(NamedTuple):
    name: str
    flow: list[Token] | None  # where its tokens go; nowhere, if it is left as it is
    is_refused: bool  # by `translate="no"`
    is_foreign: bool
    is_code: bool
    whole: Token | None = None  # which stands for it, if it is the first to be left


def flows_of(
    templates: Templates, name: str, is_foreign: Callable[[str], bool]
) -> list[list[Token]]:
    """The page's tokens in a row, and then those of each element that is to be translated inside
    one that is not. `is_foreign` judges the value of a `lang`."""
    parser = _Parser(templates, name, is_foreign)
    try:
        parser.feed(templates.masked)
        parser.close()
    except AssertionError as error:  # how the parser refuses an unknown `<![`
        raise CorpusError(
            f"{name}, line {parser.getpos()[0]}: {error}; correct the markup there"
        ) from error
    return parser.flows


class _Parser(HTMLParser):
    def __init__(self, templates: Templates, name: str, is_foreign: Callable[[str], bool]) -> None:
        super().__init__()
        self.flows: list[list[Token]] = [[]]
        self._name = name
        self._is_foreign = is_foreign
        self._length = len(templates.masked)
        self._line_begins = [0, *(it.end() for it in re.finditer("\n", templates.masked))]
        self._open = [_Open("", self.flows[0], False, False, False)]
        self._ending: list[Token] = []  # where the next thing begins

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._start(tag, dict(reversed(attrs)), Kind.EMPTY if tag in _VOID else Kind.START)

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._start(tag, dict(reversed(attrs)), Kind.EMPTY)

    def handle_endtag(self, tag: str) -> None:
        depths = (at for at in reversed(range(len(self._open))) if self._open[at].name == tag)
        depth = next(depths, len(self._open))
        self._close_to(depth + 1)
        self._add(self._open[-1].flow, Kind.END, tag)
        self._close_to(depth)

    def handle_data(self, data: str) -> None:
        self._add(self._open[-1].flow, Kind.TEXT)

    def handle_comment(self, data: str) -> None:
        self._add(self._open[-1].flow, Kind.OPAQUE, "--")

    def handle_decl(self, decl: str) -> None:
        self._add(self._open[-1].flow, Kind.OPAQUE, "!")

    def handle_pi(self, data: str) -> None:
        self._add(self._open[-1].flow, Kind.OPAQUE)

    def unknown_decl(self, data: str) -> None:
        self._add(self._open[-1].flow, Kind.OPAQUE)

    def _start(self, tag: str, attributes: dict[str, str | None], kind: Kind) -> None:
        while tag in _ENDED_BY.get(self._open[-1].name, ()):
            self._close_to(len(self._open) - 1)
        outer = self._open[-1]
        own = self._inheriting(outer, tag, attributes)
        cause = _cause(own)
        if cause and outer.flow is not None:
            offset = 0
            if tag == "textarea" and cause == CODE:  # its placeholder is text, its content is data
                self._add(outer.flow, kind, tag, attributes)
                offset = len(self.get_starttag_text() or "")
            self._add(outer.flow, Kind.OPAQUE, tag, offset=offset)
            outer.flow[-1].cause = cause
            if kind is Kind.START:
                own = own._replace(whole=self._ending.pop())
        else:
            own = own._replace(flow=outer.flow)
            if not cause and outer.flow is None:
                self.flows.append([])
                own = own._replace(flow=self.flows[-1])
            self._add(own.flow, kind, tag, attributes)
        if kind is Kind.START:
            self._open.append(own)
        if len(self._open) > MOST_NESTING:
            raise CorpusError(
                f"{self._name}, line {self.getpos()[0]}: more than {MOST_NESTING:,} elements "
                "are open; add the missing end tags"
            )

    def _inheriting(self, outer: _Open, tag: str, attributes: dict[str, str | None]) -> _Open:
        wish = (attributes.get("translate") or "").lower() if "translate" in attributes else None
        is_refused = wish == "no" or "notranslate" in (attributes.get("class") or "").split()
        language = attributes.get("lang") or attributes.get("xml:lang")
        return _Open(
            tag,
            None,
            is_refused or (outer.is_refused and wish not in ("yes", "")),
            self._is_foreign(language) if language and tag != "html" else outer.is_foreign,
            (outer.is_code or tag in UNTOUCHED) and (wish != "yes" or tag in ("script", "style")),
        )

    def _close_to(self, depth: int) -> None:
        self._ending += [own.whole for own in self._open[depth:] if own.whole]
        del self._open[depth:]

    def _add(
        self,
        flow: list[Token] | None,
        kind: Kind,
        name: str = "",
        attributes: dict[str, str | None] | None = None,
        offset: int = 0,
    ) -> None:
        line, column = self.getpos()
        begin = self._line_begins[line - 1] + column + offset
        while self._ending:
            self._ending.pop().end = begin
        if flow is not None:
            flow.append(Token(kind, begin, self._length, name, attributes or {}))
            self._ending.append(flow[-1])


def _cause(element: _Open) -> str:
    if element.is_refused:
        return "elements marked translate=no"
    return "elements in other languages" if element.is_foreign else CODE * element.is_code
