"""A paragraph's formatted runs as units with codes, and translated units as runs again.

Runs that look alike are joined. The usual look needs no code, and every other one is a pair.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from corpora.documents.nesting import margins, partners
from corpora.documents.units import Code, Filling, Piece, Role, Unit, has_letters
from corpora.scripts import is_spaced_letter

TAB = "\t"  # the markup of a code that no sentence runs across

_GAP = re.compile("([ \xa0\u2002\u2003]{3,})")
_SHOWS_ON_SPACES = ("u", "highlight", "shd", "strike", "hlinkClick", "text-underline-style")


class Style(NamedTuple):
    markup: str = ""  # as the file has it
    look: frozenset[str] = frozenset()  # what a reader sees of it, such as `b` and `sz=24`


class Run(NamedTuple):
    content: Piece
    style: Style | None = None  # none for a code that stands between runs


@dataclass(frozen=True, slots=True, eq=False)
class Group(Code):
    """Runs that move as one code, as those of a field do."""

    runs: Sequence[Run] = ()


class Paragraph:
    def __init__(self, runs: Sequence[Run], kind: str = "", is_repeat: bool = False) -> None:
        self._own: dict[Piece, Style | None] = {}  # of the file's codes
        self._inner: dict[Piece | None, Style] = {}  # of the text within a pair, or within none
        self._closers: set[Piece] = set()
        self._layout: list[Piece | int] = []  # a number stands for a unit
        self.units: list[Unit] = []
        pieces = self._with_formatting(_with_ranges(list(_with_gaps(runs))))
        for _, cell in groupby(pieces, _is_tab):
            before, words, after = margins(list(cell))
            if has_letters(words):
                self._layout += [*before, len(self.units), *after]
                self.units.append(Unit(words, is_repeat=is_repeat, kind=kind))
            else:
                self._layout += [*before, *words, *after]

    def runs(self, fillings: Sequence[Filling]) -> Iterator[Run]:
        styles = [self._inner[None]]
        for place in self._layout:
            own = (
                [place]
                if not isinstance(place, int)
                else _covered(self.units[place], fillings[place])
            )
            for piece in own:
                if isinstance(piece, str):
                    yield Run(piece, styles[-1])
                    continue
                if piece in self._inner:
                    styles.append(self._inner[piece])
                elif piece in self._closers:
                    styles.pop()
                if piece in self._own:
                    yield from _ungrouped(Run(piece, self._own[piece]))

    def _with_formatting(self, runs: Sequence[Run]) -> list[Piece]:
        pairs = partners([run.content for run in runs if isinstance(run.content, Code)])
        self._closers = {code for code in pairs if _role(code) is Role.CLOSES}
        scopes = list(_scopes(runs, pairs))
        self._find_usual(runs, scopes, pairs)
        pieces: list[Piece] = []
        held: list[Piece] = []  # they stay inside a format that goes on after them
        opened: Code | None = None

        def close() -> None:
            nonlocal opened
            if opened:
                pieces.append(closer := Code(f"</{opened.key}>", Role.CLOSES, opened.key))
                self._closers.add(closer)
            pieces.extend(held)
            held.clear()
            opened = None

        for (content, style), scope in zip(runs, scopes, strict=True):
            if isinstance(content, Code):
                self._own[content] = style
                held.append(content)
                if content in pairs or _is_tab(content):
                    close()
                continue
            style, current = style or Style(), self._inner[opened or scope]
            if content.isspace():
                held.append(content)
                continue
            if style.look != current.look:
                close()
                if style.look != (usual := self._inner[scope].look):
                    name = " ".join(sorted(style.look - usual)) or "plain"
                    pieces.append(opened := Code(f"<{name}>", Role.OPENS, name))
                    self._inner[opened] = style
            pieces += [*held, content]
            held.clear()
        close()
        return pieces

    def _find_usual(
        self, runs: Sequence[Run], scopes: Sequence[Piece | None], pairs: Iterable[Piece]
    ) -> None:
        sizes: dict[Piece | None, Counter[Style]] = {None: Counter()}
        sizes |= {code: Counter() for code in pairs if code not in self._closers}
        for (content, style), scope in zip(runs, scopes, strict=True):
            if isinstance(content, str):
                sizes[scope][style or Style()] += sum(map(str.isalpha, content))
        everywhere = sum(sizes.values(), Counter[Style]())
        self._inner = {scope: _usual(own or everywhere) for scope, own in sizes.items()}


def _covered(unit: Unit, filling: Filling) -> Sequence[Piece]:
    """If every word was in a pair, as in a row of tracked insertions, a stray one joins a pair."""
    pieces = list(filling.pieces)
    if any(True for _ in _strays(unit.pieces)):
        return pieces
    for at in _strays(filling.pieces):
        before = [own for own in range(at) if _role(pieces[own]) is Role.CLOSES][-1:]
        after = [own for own in range(at, len(pieces)) if _role(pieces[own]) is Role.OPENS][:1]
        for edge in before or after:
            pieces.insert(at, pieces.pop(edge))
    return pieces


def _strays(pieces: Sequence[Piece]) -> Iterator[int]:
    """The places of the words that are in no pair."""
    pairs = partners(pieces)
    scopes = _scopes([Run(piece) for piece in pieces], pairs)
    return (at for at, scope in enumerate(scopes) if scope is None and has_letters([pieces[at]]))


def _usual(sizes: Counter[Style]) -> Style:
    """The look of the most letters, but without emphasis if any text does without it."""
    looks: Counter[frozenset[str]] = Counter()
    for style, size in sizes.items():
        looks[style.look] += size
    if not looks:
        return Style()
    main = max(looks, key=looks.__getitem__)
    plainer = (own for own in looks if own < main and any("=" not in name for name in main - own))
    look = min(
        plainer, key=lambda own: (sum("=" not in name for name in own), -looks[own]), default=main
    )
    return max((style for style in sizes if style.look == look), key=sizes.__getitem__)


def _with_gaps(runs: Sequence[Run]) -> Iterator[Run]:
    """Many spaces in a row are a tab, or if they are underlined, a blank to fill in."""
    for content, style in runs:
        for at, part in enumerate(_GAP.split(content) if isinstance(content, str) else [content]):
            if at % 2:
                is_blank = style and _shows_on_spaces(style.look)
                name, role = ("<blank/>", Role.ALONE) if is_blank else (TAB, Role.BREAK)
                yield Run(Group(name, role, runs=[Run(part, style)]), style)
            elif part:
                yield Run(part, style)


def _with_ranges(runs: Sequence[Run]) -> list[Run]:
    """Two anchors with one key, such as a bookmark's ends, become a pair if they hold words."""
    found = list(runs)
    opened: list[tuple[int, Code]] = []
    for at, (code, _) in enumerate(runs):
        if isinstance(code, str) or not code.key:
            continue
        keys = [own.key for _, own in opened]
        if code.role is Role.OPENS or (code.role is Role.ANCHOR and code.key not in keys):
            opened.append((at, code))
        elif code.key in keys:
            depth = len(keys) - 1 - keys[::-1].index(code.key)
            begin, first = opened[depth]
            is_nested = all(own.role is Role.ANCHOR for _, own in opened[depth + 1 :])
            if code.role is Role.ANCHOR and not (is_nested and _holds_words(runs, begin, at)):
                del opened[depth]
                continue
            del opened[depth:]
            for place, own, role in ((begin, first, Role.OPENS), (at, code, Role.CLOSES)):
                found[place] = found[place]._replace(content=replace(own, role=role))
    return found


def _holds_words(runs: Sequence[Run], begin: int, end: int) -> bool:
    """And no parts of words."""
    before, inside, after = (
        "".join(
            run.content if isinstance(run.content, str) else " " * bool(run.style) for run in part
        )
        for part in (
            runs[max(0, begin - 3) : begin],
            runs[begin + 1 : end],
            runs[end + 1 : end + 4],
        )
    )
    seams = (before[-1:], inside[:1]), (inside[-1:], after[:1])
    return has_letters([inside]) and not any(all(map(is_spaced_letter, own)) for own in seams)


def _scopes(runs: Sequence[Run], pairs: Iterable[Piece]) -> Iterator[Piece | None]:
    """For each run, the code that opens the innermost pair around it."""
    opened: list[Piece | None] = [None]
    for content, _ in runs:
        if content in pairs and _role(content) is Role.OPENS:
            opened.append(content)
        elif content in pairs:
            opened.pop()
        yield opened[-1]


def _ungrouped(run: Run) -> Iterator[Run]:
    if isinstance(run.content, Group):
        for own in run.content.runs:
            yield from _ungrouped(own)
    else:
        yield run


def _shows_on_spaces(look: Iterable[str]) -> bool:
    return any(own.partition("=")[0] in _SHOWS_ON_SPACES for own in look)


def _is_tab(piece: Piece) -> bool:
    return isinstance(piece, Code) and piece.markup == TAB


def _role(piece: Piece) -> Role | None:
    return piece.role if isinstance(piece, Code) else None
