"""HTML pages and fragments: the text of each block, and the attributes that people read."""

import re
from collections.abc import Sequence
from html import escape, unescape
from itertools import groupby

from corpora.languages import language_matches
from translator.documents.edits import Edit, edited, with_attributes
from translator.documents.formats.html_tokens import INLINE, Kind, Token, tokens_of
from translator.documents.units import (
    Code,
    Direction,
    Filling,
    Piece,
    Role,
    Unit,
    has_letters,
    merged,
    written,
)

_READABLE = ("alt", "title", "placeholder", "aria-label")
_LANGUAGE = ("lang", "xml:lang")
_ROLES = {Kind.START: Role.OPENS, Kind.END: Role.CLOSES}
_SPACE = " \t\r\n\f"  # a no-break space is text


class Page:
    def __init__(self, text: str, name: str) -> None:
        self._text = text
        self._tokens = tokens_of(text, name)
        self._codes: dict[Piece, int] = {}  # where each begins
        self._blocks: list[tuple[int, int]] = []
        self._attributes: list[tuple[Token, str]] = []
        self.units: list[Unit] = []
        for is_inline, run in groupby(self._tokens, _is_inline):
            if is_inline:
                self._add_block(list(run))
        self._tags = [it for it in self._tokens if it.kind in (Kind.START, Kind.EMPTY)]
        for tag in self._tags:
            for key in _READABLE:
                if has_letters(value := [tag.attributes.get(key) or ""]):
                    self._attributes.append((tag, key))
                    self.units.append(Unit(value))
        roots = [it.attributes for it in self._tags if it.name == "html"][:1]
        self.sources = [code for it in roots for key in _LANGUAGE if (code := it.get(key))]
        self.targets: list[str] = []

    def filled(self, fillings: Sequence[Filling], direction: Direction) -> str:
        tags = self._changed_tags(fillings[len(self._blocks) :], direction)

        def markup(piece: Piece) -> str:
            if isinstance(piece, str):
                return escape(piece, quote=False).replace("\xa0", "&nbsp;")
            changed = tags.pop(self._codes[piece], None)
            return changed.text if changed else piece.markup

        blocks = [
            Edit(*place, "".join(map(markup, filling.pieces)))
            for place, filling in zip(self._blocks, fillings, strict=False)
        ]
        return edited(self._text, [*blocks, *tags.values()])

    def _add_block(self, tokens: Sequence[Token]) -> None:
        pieces = merged(map(self._piece, tokens))
        if not has_letters(pieces):
            return
        # Links side by side, as in a menu, are no sentence.
        if len(parts := self._side_by_side(tokens)) > 1:
            for part in parts:
                self._add_block(part)
            return
        begin, end = tokens[0].begin, tokens[-1].end
        raw = self._text[begin:end]
        if isinstance(pieces[0], str):
            pieces[0] = pieces[0].lstrip(_SPACE)
            begin += len(raw) - len(raw.lstrip(_SPACE))
        if isinstance(pieces[-1], str):
            pieces[-1] = pieces[-1].rstrip(_SPACE)
            end -= len(raw) - len(raw.rstrip(_SPACE))
        self._blocks.append((begin, end))
        self.units.append(Unit(pieces))

    def _side_by_side(self, tokens: Sequence[Token]) -> list[Sequence[Token]]:
        """The outermost links, if there are no words between them."""
        links, first = [], None
        for at, token in enumerate(tokens):
            if token.name == "a" and token.kind is Kind.START and first is None:
                first = at
            elif token.name == "a" and token.kind is Kind.END and first is not None:
                links.append(tokens[first : at + 1])
                first = None
            elif first is None and token.kind is Kind.TEXT and has_letters([self._piece(token)]):
                return []
        return links if first is None else []

    def _piece(self, token: Token) -> Piece:
        raw = self._text[token.begin : token.end]
        if token.kind is Kind.TEXT:
            return re.sub(f"[{_SPACE}]+", " ", unescape(raw))
        role = Role.BREAK if token.name == "br" else _ROLES.get(token.kind, Role.ALONE)
        code = Code(raw, role, token.name)
        self._codes[code] = token.begin
        return code

    def _changed_tags(self, fillings: Sequence[Filling], direction: Direction) -> dict[int, Edit]:
        values: dict[int, dict[str, str]] = {}
        for (tag, key), filling in zip(self._attributes, fillings, strict=True):
            values.setdefault(tag.begin, {})[key] = written(filling.pieces)
        for tag in self._tags:
            for key in _LANGUAGE:
                if language_matches(tag.attributes.get(key) or "", direction.source):
                    values.setdefault(tag.begin, {})[key] = direction.target
        return {
            it.begin: Edit(
                it.begin, it.end, with_attributes(self._text[it.begin : it.end], values[it.begin])
            )
            for it in self._tags
            if it.begin in values
        }


def _is_inline(token: Token) -> bool:
    return not token.name or token.name in INLINE
