"""One line of a unit as the translator takes it: with `<g1>`, `</g1>` and `<x2/>` for codes.

A line break is `<br3/>`, or `<lb4/>` if it is known to lie inside a sentence. An anchor is
`<at5/>`.
"""

import re
from collections.abc import Sequence

from corpora.documents.nesting import is_half, margins, partners
from corpora.documents.units import Code, Piece, Role, written
from corpora.units.codes import words_of
from translator.pipeline.messages.syntax import has_choices

TAG = re.compile(r"(</?g\d+>|<(?:x|br|lb|at)\d+/>)")
_NAMES = {Role.BREAK: "br", Role.WRAP: "lb", Role.ANCHOR: "at"}
LINE_SEPARATOR = "\u2028"  # white space to ICU, and no end of a line to the translator


class TaggedLine:
    def __init__(self, pieces: Sequence[Piece]) -> None:
        # Codes around the whole line stay behind, so that a stored sentence is still found.
        self._before, core, self._after = margins(pieces)
        pairs = partners(core)
        self._meanings: dict[str, Piece] = {}
        self._has_codes = any(isinstance(it, Code) for it in core)
        self._halves = list(filter(is_half, core))
        self._all_paired = all(it in pairs for it in self._halves)
        self._numbers: dict[Piece, int] = {}
        text = "".join(self._tagged(it, pairs) for it in core)
        self._line_breaks = re.findall(r"\r?\n", text)
        self.text = re.sub(r"\r?\n", LINE_SEPARATOR, text)

    def restored(self, draft: str) -> list[Piece] | None:
        """The draft with the codes for its tags, or None if they would not fit the file."""
        if self._line_breaks:
            draft = draft.replace(LINE_SEPARATOR, self._line_breaks[0])
        parts = TAG.split(draft) if self._has_codes else [draft]
        # The branches that a plural gains repeat its codes.
        repeats = has_choices(self.text) and not any(map(_range_of, self._meanings.values()))
        tags = set(parts[1::2]) if repeats else parts[1::2]
        if sorted(tags) != sorted(self._meanings):
            return None
        pieces = [self._meanings[it] if at % 2 else it for at, it in enumerate(parts)]
        if self.text.strip() and not words_of(pieces).strip():
            return None
        halves = list(filter(is_half, pieces))
        if halves != self._halves and not (self._all_paired and _nests(parts[1::2])):
            return None
        return [*self._before, *self._in_order(pieces), *self._after]

    @property
    def tags(self) -> list[str]:
        return list(self._meanings)

    def spelt(self, pieces: Sequence[Piece]) -> str:
        """A translation with this line's tags. A stored one has codes that only look the same."""
        tags: dict[Piece, str] = {piece: "" for piece in self._before if isinstance(piece, Code)}
        tags |= {piece: tag for tag, piece in self._meanings.items()}
        tags |= {piece: "" for piece in self._after if isinstance(piece, Code)}
        alike: dict[str, list[str]] = {}
        for piece, tag in reversed(tags.items()):
            alike.setdefault(written([piece]), []).append(tag)

        def spell(piece: Piece) -> str:
            if isinstance(piece, str):
                return TAG.sub(lambda found: tags.get(found[0], found[0]), piece)
            return tags[piece] if piece in tags else (alike.get(piece.markup) or [""]).pop()

        return re.sub(r"\r?\n", LINE_SEPARATOR, "".join(map(spell, pieces)))

    def with_codes(self, message: str) -> str:
        """A message about the line, with the file's own markup for the tags in it."""
        return TAG.sub(lambda tag: written([self._meanings.get(tag[0], tag[0])]), message)

    def _in_order(self, pieces: list[Piece]) -> list[Piece]:
        """The end of a range must not come before its start."""
        waiting: dict[str, list[Piece]] = {}
        for piece in reversed(self._meanings.values()):
            waiting.setdefault(_range_of(piece), []).append(piece)
        return [waiting[key].pop() if (key := _range_of(piece)) else piece for piece in pieces]

    def _tagged(self, piece: Piece, pairs: dict[Piece, Piece]) -> str:
        if isinstance(piece, str):
            # Text that looks like one of our tags travels as a code.
            return TAG.sub(lambda it: self._alone(it[0]), piece) if self._has_codes else piece
        if piece not in pairs:
            return self._alone(piece)
        if piece.role is Role.OPENS:
            self._numbers[piece] = len(self._meanings) + 1
            tag = f"<g{self._numbers[piece]}>"
        else:
            tag = f"</g{self._numbers[pairs[piece]]}>"
        self._meanings[tag] = piece
        return tag

    def _alone(self, piece: Piece) -> str:
        name = _NAMES.get(piece.role, "x") if isinstance(piece, Code) else "x"
        tag = f"<{name}{len(self._meanings) + 1}/>"
        self._meanings[tag] = piece
        return tag


def _range_of(piece: Piece) -> str:
    return piece.key if isinstance(piece, Code) and piece.role is Role.ANCHOR else ""


def _nests(tags: Sequence[str]) -> bool:
    opened: list[str] = []
    for tag in tags:
        if tag.startswith("<g"):
            opened.append(tag[1:])
        elif tag.startswith("</") and (not opened or opened.pop() != tag[2:]):
            return False
    return True
