"""HTML pages and fragments: the text of each block, and the attributes that people read."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from html import escape, unescape
from html.entities import html5
from itertools import groupby

from corpora.documents.document import TextDocument
from corpora.documents.edits import Patched, attribute_spans, in_quotes
from corpora.documents.formats.html_tokens import Kind, Token, flows_of
from corpora.documents.formats.templates import Templates
from corpora.documents.units import Code, Direction, Filling, Piece, Role, Unit, has_letters, merged
from corpora.languages import is_language_ending, language_matches, normalize_language
from corpora.locales import is_right_to_left

_INLINE = frozenset(
    """-- a abbr acronym b bdi bdo big br button cite code data del dfn em font i img input ins kbd
    label mark math nobr output q s samp small span strike strong sub sup svg time tt u var
    wbr""".split()  # noqa: SIM905
)
_CONTROLS = ("a", "button", "label")
_READABLE = (
    *("alt", "title", "placeholder", "label", "abbr", "summary", "aria-label", "aria-description"),
    *("aria-placeholder", "aria-roledescription", "aria-valuetext"),
)
_READABLE_META = re.compile(r"(?i)(?:\w+[:.])?(?:description|keywords|title|image:alt)")
_BUTTONS = ("submit", "button", "reset")
_LANGUAGE = ("lang", "xml:lang")
_ROLES = {Kind.START: Role.OPENS, Kind.END: Role.CLOSES}
_LONE_ROLES = {"br": Role.BREAK, "wbr": Role.ANCHOR, "--": Role.ANCHOR}
_KINDS = {"td": "cell", "th": "cell", "li": "item", **{f"h{n}": "heading" for n in range(1, 7)}}
_ENTITY = re.compile(r"(&[A-Za-z][\w.-]*;)")
_NO_BREAK_SPACE = re.compile(r"(?i)&(?:nbsp|#160|#xa0);")
_SPACE = " \t\r\n\f"  # a no-break space is text


class Page(TextDocument):
    def read(self) -> None:
        self._templates = Templates(self.text)
        self._no_break_space = found[0] if (found := _NO_BREAK_SPACE.search(self.text)) else "\xa0"
        flows = flows_of(self._templates, self.name, self._is_foreign)
        tokens = [token for flow in flows for token in flow]
        self._tags = [token for token in tokens if token.kind in (Kind.START, Kind.EMPTY)]
        self.left.update(
            token.cause for token in tokens if token.cause and token.name not in ("script", "style")
        )
        for flow in flows:
            kind = ""
            for is_inline, run in groupby(self._with_templates(flow), _is_inline):
                if is_inline:
                    self._add_block(list(run), kind)
                else:
                    kind = _KINDS.get([*run][-1].name, "")
        for tag in self._tags:
            self._add_attributes(tag)
        roots = [tag.attributes for tag in self._tags if tag.name == "html"][:1]
        self.sources = [code for own in roots for key in _LANGUAGE if (code := own.get(key))]

    def aim(self, direction: Direction) -> None:
        super().aim(direction)
        if any(
            self._is_foreign(tag.attributes.get(key)) for tag in self._tags for key in _LANGUAGE
        ):
            self.reread()

    def amend(self, patched: Patched, fillings: Sequence[Filling]) -> None:
        """An element's language and direction follow its text."""
        source, target = self.direction
        old, new = ("rtl" if is_right_to_left(language) else "ltr" for language in self.direction)
        for tag in self._tags:
            own = tag.attributes
            keys = [key for key in _LANGUAGE if _is_language(own.get(key), source)]
            values = dict.fromkeys(keys, target)
            stated = (own.get("dir") or "").lower()
            if old != new and (
                stated == old or (tag.name == "html" and not stated and new == "rtl")
            ):
                values["dir"] = new
            spans = attribute_spans(self._templates.masked, tag.begin, tag.end) if values else {}
            for key in values.keys() & spans.keys():
                patched.replace(*spans[key], f'"{values[key]}"')
            if "dir" in values and "dir" not in spans:
                end = tag.end - 1 - self.text.endswith("/>", 0, tag.end)
                patched.replace(end, tag.end, f' dir="{new}"{self.text[end : tag.end]}')

    def _is_foreign(self, label: str | None) -> bool:
        source = self.direction.source
        return bool(source and label and is_language_ending(label)) and not _is_language(
            label, source
        )

    def _with_templates(self, flow: Sequence[Token]) -> Iterator[Token]:
        for token in flow:
            begin = token.begin
            for span in self._templates.within(begin, token.end) if token.kind is Kind.TEXT else ():
                yield Token(Kind.TEXT, begin, span[0])
                yield Token(Kind.OPAQUE, *span, "" if self._templates.is_value(span) else "!")
                begin = span[1]
            yield token if begin == token.begin else Token(Kind.TEXT, begin, token.end)

    def _add_block(self, tokens: Sequence[Token], kind: str) -> None:
        pieces = merged(piece for token in tokens for piece in self._pieces(token))
        if not has_letters(pieces):
            return
        # Links side by side, as in a menu, are no sentence.
        if len(parts := self._side_by_side(tokens)) > 1:
            for part in parts:
                self._add_block(part, kind)
            return
        begin, end = tokens[0].begin, tokens[-1].end
        raw = self.text[begin:end]
        if isinstance(pieces[0], str):
            pieces[0] = pieces[0].lstrip(_SPACE)
            begin += len(raw) - len(raw.lstrip(_SPACE))
        if isinstance(pieces[-1], str):
            pieces[-1] = pieces[-1].rstrip(_SPACE)
            end -= len(raw) - len(raw.rstrip(_SPACE))
        self.add(Unit(pieces, kind=kind), (begin, end), self._spelt)

    def _side_by_side(self, tokens: Sequence[Token]) -> list[Sequence[Token]]:
        """The outermost links and controls, if there are no words between them."""
        controls, first = [], None
        for at, token in enumerate(tokens):
            if first is None and token.name in _CONTROLS and token.kind is Kind.START:
                first = at
            elif first is not None and (token.name, token.kind) == (tokens[first].name, Kind.END):
                controls.append(tokens[first : at + 1])
                first = None
            elif first is None and has_letters(self._pieces(token)):
                return []
        return controls if first is None else []

    def _pieces(self, token: Token) -> list[Piece]:
        raw = self.text[token.begin : token.end]
        if token.kind is not Kind.TEXT:
            role = _LONE_ROLES.get(token.name) or _ROLES.get(token.kind, Role.ALONE)
            return [Code(raw, role, token.name, (token.begin, token.end))]
        return [
            # XHTML may define entities of its own.
            Code(part) if at % 2 and part[1:] not in html5 else unescape(part)
            for at, part in enumerate(_ENTITY.split(re.sub(f"[{_SPACE}]+", " ", raw)))
        ]

    def _spelt(self, filling: Filling, patched: Patched) -> str:
        def escaped(text: str) -> str:
            return _inert(escape(text, quote=False)).replace("\xa0", self._no_break_space)

        return patched.written(filling.pieces, escaped)

    def _add_attributes(self, tag: Token) -> None:
        keys = [key for key in _readable(tag) if has_letters([tag.attributes.get(key) or ""])]
        spans = attribute_spans(self._templates.masked, tag.begin, tag.end) if keys else {}
        for span in (spans[key] for key in keys if key in spans):
            quote = self.text[span[0]] if self.text[span[0]] in "\"'" else ""
            value = Token(Kind.TEXT, span[0] + len(quote), span[1] - len(quote))
            tokens = list(self._with_templates([value]))
            pieces = merged(piece for token in tokens for piece in self._pieces(token))
            if not all(map(_is_inline, tokens)):
                self.left["attributes that a template composes"] += 1
            elif has_letters(pieces):
                # A template's tag may hold the other kind of quote.
                quote = quote if quote and len(tokens) > 1 else '"'
                self.add(Unit(pieces, kind="attribute"), span, partial(_quoted, quote))


def _quoted(quote: str, filling: Filling, patched: Patched) -> str:
    def escaped(text: str) -> str:
        return _inert(in_quotes(text)).replace(quote, "&#39;")

    return quote + patched.written(filling.pieces, escaped) + quote


def _inert(text: str) -> str:
    """A translation must not open a tag of a template."""
    return re.sub(r"\{(?=[{%#])", "&#123;", text)


def _readable(tag: Token) -> Iterator[str]:
    yield from _READABLE
    own = tag.attributes
    if tag.name == "input" and (own.get("type") or "").lower() in _BUTTONS:
        yield "value"
    if tag.name == "meta" and _READABLE_META.fullmatch(
        own.get("name") or own.get("property") or ""
    ):
        yield "content"


def _is_language(label: str | None, language: str) -> bool:
    return language_matches(label or "", normalize_language(language))


def _is_inline(token: Token) -> bool:
    return not token.name or token.name in _INLINE
