"""Markdown, with tables, footnotes, front matter and HTML. Code and addresses stay as they are."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, partial
from typing import Any, NamedTuple

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.admon import admon_plugin
from mdit_py_plugins.deflist import deflist_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin

from corpora.documents.document import TextDocument, is_unchanged, shares
from corpora.documents.edits import Patched, line_end_of
from corpora.documents.formats.html import Page
from corpora.documents.formats.html_tokens import CODE
from corpora.documents.formats.markdown_inline import BREAKABLE, markdown_of, pieces_of
from corpora.documents.resources.entries import Node
from corpora.documents.resources.yaml import Yaml
from corpora.documents.units import (
    Code,
    Direction,
    Filling,
    Piece,
    Span,
    Unit,
    has_letters,
    written,
)
from corpora.errors import CorpusError

_FRONT_MATTER = re.compile(
    r"(?s)(---|\+\+\+)[ \t]*\r?\n(\s*(?:#[^\n]*\s+)*+[\w\"'.-]+(?::\s| *=).*?\n)"
    r"(?:\1|\.\.\.)[ \t]*(?![^\r\n])"
)
_READABLE_KEYS = (
    "title",
    "subtitle",
    "description",
    "summary",
    "excerpt",
    "abstract",
    "sidebar_label",
)
# Lines that an extension reads as structure, whole or at their start.
_KEPT_LINE = re.compile(
    r":::.*|\[![A-Za-z]+\][+-]?|\{[{%:].*\}|(?:import|export) .*[;'\"{]|\[TOC\]"
)
_LABEL = re.compile(r"(?:\[[ xX]\]|\[![A-Za-z]+\][+-]?|\*\[[^\]]+\]:|[:~|]|Table:)\s+")
_TERM = re.compile(r"[ \t]*\r?\n[ \t]*[:~][ \t]")  # what follows one in a list of definitions
_COLUMNS = re.compile(r"^ *\+[-=+:]{3,} *$|^[^`]*[^\s.:!?`] {3,}\S")
_BLOCK_MARK = re.compile(r"^(\d+(?=[.)](?:\s|$))|(?=#+(?:\s|$)|>|[-+*:](?:\s|$)|~~~|[-=_]{3,}$))")
_TITLE = re.compile(r"""(?s)\]\(.*?\s(["'])(.*)\1\s*\)""")
_KINDS = {"heading_open": "heading", "td_open": "cell", "th_open": "cell"}
_NARROWEST = 60


class _Line(NamedTuple):
    span: Span  # of its text
    margin: str


class Markdown(TextDocument):
    def read(self) -> None:
        self._inner: list[TextDocument] = []
        self._environment: dict[str, Any] = {}
        self._line_end = line_end_of(self.text)
        self._taken = begin = self._add_front_matter()
        self._lines = [
            own.span() for own in re.compile(r"[^\r\n]*(?:\r\n?|\n|\Z)").finditer(self.text, begin)
        ]
        tokens = _parser().parse(self.text[begin:], self._environment)
        for before, token in zip([None, *tokens], tokens, strict=False):
            if token.type == "inline" and before:
                self._add_inline(token, before.type)
            elif token.type == "html_block" and token.map:
                self._add_html(token.content, *token.map)
            elif token.type in ("fence", "code_block"):
                self.left[CODE] += 1
        if count := len(re.findall(r"\]\(#[^\s)]|\]: *#\S", self.text)):
            self.notices.append(f"links to headings, whose names may have changed: {count:,}")

    def aim(self, direction: Direction) -> None:
        super().aim(direction)
        for document in self._inner:
            document.direction = direction

    def _add_front_matter(self) -> int:
        if not (found := _FRONT_MATTER.match(self.text)):
            return 0
        try:
            self._embed(_FrontMatter(found[2], self.name), found.span(2))
        except CorpusError:  # it is TOML, or a template
            self.left["front matters that are not YAML"] += 1
        return found.end()

    def _add_html(self, content: str, first: int, last: int) -> None:
        begin, end = self._lines[first][0], self._lines[last - 1][1]
        begin = self.text.find("<", begin)
        if self.text[begin:end].split() == content.split():
            self._embed(Page(self.text[begin:end], self.name), (begin, end))
        elif Page(content, self.name).units:
            self.left["blocks of HTML inside quotations"] += 1

    def _embed(self, document: TextDocument, span: Span) -> None:
        self._inner.append(document)
        self.left += document.left
        self.add_all(document.units, span, lambda fillings, _: document.filled(fillings))

    def _add_inline(self, token: Token, block: str) -> None:
        kind = _KINDS.get(block, "")
        if not has_letters([token.content]) or not token.map:
            return
        texts = (token.content.replace("|", r"\|") if kind == "cell" else token.content).split("\n")
        lines = list(self._located(texts, token.map[0], kind == "cell"))
        if block == "admonition_title_open" and not (lines and lines[0].margin.endswith('"')):
            return  # the name of its type
        if len(lines) < len(texts) or (not kind and any(map(_COLUMNS.search, texts))):
            self.left["tables that are laid out with spaces"] += 1
            return
        for passage in self._passages(lines):
            self._add_passage(passage, kind)

    def _located(self, texts: Sequence[str], first: int, is_cell: bool) -> Iterator[_Line]:
        for text, (begin, end) in zip(
            map(str.strip, texts), self._lines[first : first + len(texts)], strict=False
        ):
            find = self.text.find if is_cell else self.text.rfind
            if (at := find(text, max(begin, self._taken), end)) >= 0:
                self._taken = at + len(text)
                yield _Line((at, self._taken), self.text[begin:at])

    def _passages(self, lines: Sequence[_Line]) -> Iterator[list[_Line]]:
        passage: list[_Line] = []
        for line in lines:
            is_kept, label = (
                _KEPT_LINE.fullmatch(self.text, *line.span),
                _LABEL.match(self.text, *line.span),
            )
            if passage and (is_kept or label or _TERM.match(self.text, line.span[1])):
                yield passage
                passage = []
            if not is_kept:
                passage.append(line._replace(span=(label.end(), line.span[1])) if label else line)
        if passage:
            yield passage

    def _add_passage(self, lines: Sequence[_Line], kind: str) -> None:
        # Two spaces at the end of a line are a break.
        ends = ("  " * self.text.startswith("  ", line.span[1]) for line in lines)
        text = "\n".join(
            self.text[slice(*line.span)] + end for line, end in zip(lines, ends, strict=True)
        )
        text = text.replace(r"\|", "|") if kind == "cell" else text
        pieces = pieces_of(text.rstrip(), self._environment)
        holders = {
            code: document
            for code in pieces
            if isinstance(code, Code) and len(code.markup) > 8
            if (
                document := (Page if code.markup[0] == "<" else _Title)(code.markup, self.name)
            ).units
        }
        self._inner += holders.values()
        own = [Unit(pieces, kind=kind)] * has_letters(pieces)
        units = [*own, *(unit for document in holders.values() for unit in document.units)]
        span = lines[0].span[0], lines[-1].span[1]

        def spell(fillings: Sequence[Filling], _: Patched) -> str:
            if is_unchanged(units, fillings):
                return self.text[slice(*span)]
            inner = shares([*holders.values()], fillings[len(own) :])
            markups: dict[Piece, str] = {
                code: document.filled(part)
                for (code, document), part in zip(holders.items(), inner, strict=True)
            }
            text = markdown_of(fillings[0].pieces if own else pieces, markups, self._environment)
            return self._laid_out(text.strip(), lines, kind)

        if units:
            self.add_all(units, span, spell)

    def _laid_out(self, text: str, lines: Sequence[_Line], kind: str) -> str:
        """A paragraph that was wrapped is wrapped again."""
        if kind == "cell":
            return text.replace(BREAKABLE, " ").replace("|", r"\|")
        if kind == "heading":
            return re.sub(r" (?=#+$)", r" \\", text.replace(BREAKABLE, " "))
        is_wrapped = len(lines) > text.count("\n") + 1
        width = max(_NARROWEST, *(line.span[1] - line.span[0] for line in lines))
        wrapped: list[str] = []
        for part in text.split("\n"):
            first, *words = part.lstrip(f" {BREAKABLE}").split(BREAKABLE)
            wrapped.append(
                _BLOCK_MARK.sub(r"\1\\", first + " " * bool(words)).removesuffix(" " * bool(words))
            )
            for word in words:
                if is_wrapped and len(wrapped[-1]) + len(word) >= width:
                    wrapped.append(word)
                else:
                    wrapped[-1] += f" {word}"
        return (self._line_end + lines[-1].margin).join(wrapped)


class _FrontMatter(Yaml):
    """Most of its keys steer a site's generator."""

    def parse(self) -> Node:
        root = super().parse()
        if "0" in root.members:
            self.refuse(0, "not a mapping")
        for member in root.children or ():
            member.is_fixed = member.key not in _READABLE_KEYS
        return root


class _Title(TextDocument):
    """The end of a link, such as `](page.md "The title")`."""

    def read(self) -> None:
        if (found := _TITLE.fullmatch(self.text)) and has_letters([found[2]]):
            unit = Unit([re.sub(r"\\(\W)", r"\1", found[2])], kind="attribute")
            self.add(unit, found.span(2), partial(_in_title, found[1]))


def _in_title(quote: str, filling: Filling, _: Patched) -> str:
    return re.sub(rf"[\\{quote}]", r"\\\g<0>", " ".join(written(filling.pieces).split()))


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": 100}).enable("table").disable("inline")
    parser.use(footnote_plugin, inline=False, move_to_end=False).use(deflist_plugin)
    return parser.use(admon_plugin).use(dollarmath_plugin)
