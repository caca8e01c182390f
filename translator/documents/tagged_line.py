"""One line of a unit as the translator takes it: with `<g1>`, `</g1>` and `<x2/>` for codes.

A line break is `<br3/>`, or `<lb4/>` if it is known to lie inside a sentence.
"""

import re
from collections.abc import Sequence

from corpora.units.codes import words_of
from translator.documents.units import Code, Piece, Role, merged, written
from translator.pipeline.messages.syntax import has_choices

_TAG = re.compile(r"(</?g\d+>|<(?:x|br|lb)\d+/>)")
_NAMES = {Role.BREAK: "br", Role.WRAP: "lb"}
_LINE_SEPARATOR = "\u2028"  # white space to ICU, and no end of a line to the translator


class TaggedLine:
    def __init__(self, pieces: Sequence[Piece]) -> None:
        pieces = merged(pieces)
        partners = _partners(pieces)
        begin, end = _core(pieces, partners)
        # Codes around the whole line stay behind, so that a stored sentence is still found.
        self._before, self._after = pieces[:begin], pieces[end:]
        self._meanings: dict[str, Piece] = {}
        self._has_codes = any(isinstance(it, Code) for it in pieces[begin:end])
        self._halves = [it for it in pieces[begin:end] if _is_half(it)]
        self._all_paired = all(it in partners for it in self._halves)
        self._numbers: dict[Piece, int] = {}
        text = "".join(self._tagged(it, partners) for it in pieces[begin:end])
        self._line_breaks = re.findall(r"\r?\n", text)
        self.text = re.sub(r"\r?\n", _LINE_SEPARATOR, text)

    def restored(self, draft: str) -> list[Piece] | None:
        """The draft with the codes for its tags, or None if they would not fit the file."""
        if self._line_breaks:
            draft = draft.replace(_LINE_SEPARATOR, self._line_breaks[0])
        parts = _TAG.split(draft) if self._has_codes else [draft]
        # The branches that a plural gains repeat its codes.
        tags = set(parts[1::2]) if has_choices(self.text) else parts[1::2]
        if sorted(tags) != sorted(self._meanings):
            return None
        pieces = [self._meanings[it] if at % 2 else it for at, it in enumerate(parts)]
        if self.text.strip() and not words_of(pieces).strip():
            return None
        halves = list(filter(_is_half, pieces))
        if halves != self._halves and not (self._all_paired and _nests(parts[1::2])):
            return None
        return [*self._before, *pieces, *self._after]

    def with_codes(self, message: str) -> str:
        """A message about the line, with the file's own markup for the tags in it."""
        return _TAG.sub(lambda tag: written([self._meanings.get(tag[0], tag[0])]), message)

    def _tagged(self, piece: Piece, partners: dict[Piece, Piece]) -> str:
        if isinstance(piece, str):
            # Text that looks like one of our tags travels as a code.
            return _TAG.sub(lambda it: self._alone(it[0]), piece) if self._has_codes else piece
        if piece not in partners:
            return self._alone(piece)
        if piece.role is Role.OPENS:
            self._numbers[piece] = len(self._meanings) + 1
            tag = f"<g{self._numbers[piece]}>"
        else:
            tag = f"</g{self._numbers[partners[piece]]}>"
        self._meanings[tag] = piece
        return tag

    def _alone(self, piece: Piece) -> str:
        name = _NAMES.get(piece.role, "x") if isinstance(piece, Code) else "x"
        tag = f"<{name}{len(self._meanings) + 1}/>"
        self._meanings[tag] = piece
        return tag


def margins(pieces: Sequence[Piece]) -> tuple[list[Piece], list[Piece], list[Piece]]:
    """The codes before a line's words, the words with their codes, and the codes after them."""
    pieces = merged(pieces)
    begin, end = _core(pieces, _partners(pieces))
    return pieces[:begin], pieces[begin:end], pieces[end:]


def is_balanced(pieces: Sequence[Piece]) -> bool:
    return sum(map(_is_half, pieces)) == len(_partners(pieces))


def _is_half(piece: Piece) -> bool:
    return isinstance(piece, Code) and piece.role in (Role.OPENS, Role.CLOSES)


def _partners(pieces: Sequence[Piece]) -> dict[Piece, Piece]:
    """The other half of each code that has one on this line, properly nested."""
    partners: dict[Piece, Piece] = {}
    opened: list[Code] = []
    for code in (it for it in pieces if isinstance(it, Code)):
        if code.role is Role.OPENS:
            opened.append(code)
        elif code.role is Role.CLOSES and opened and opened[-1].key == code.key:
            first = opened.pop()
            partners[first], partners[code] = code, first
    return partners


def _core(pieces: Sequence[Piece], partners: dict[Piece, Piece]) -> tuple[int, int]:
    """The shortest stretch that holds all the words and cuts no pair."""
    worded = [at for at, it in enumerate(pieces) if isinstance(it, str) and it.strip()]
    if not worded:
        return 0, 0
    places = {it: at for at, it in enumerate(pieces)}
    inside = pieces[worded[0] : worded[-1]]
    needed = [*worded, *(places[partners[it]] for it in inside if it in partners)]
    return min(needed), max(needed) + 1


def _nests(tags: Sequence[str]) -> bool:
    opened: list[str] = []
    for tag in tags:
        if tag.startswith("<g"):
            opened.append(tag[1:])
        elif tag.startswith("</") and (not opened or opened.pop() != tag[2:]):
            return False
    return True
