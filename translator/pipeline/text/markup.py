"""Taking the marks out of a line, and remembering where they stood."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from corpora.scripts import is_unspaced
from corpora.tokens import tokenize
from translator.pipeline.text.markdown import markdown_marks
from translator.pipeline.text.marks import Mark, Role, tags_and_placeholders
from translator.pipeline.text.seams import Seam, continues, seam_between
from translator.pipeline.text.shortcuts import AccessKey, access_key, shortcut_marks
from translator.pipeline.text.splicing import Edit, Splice
from translator.pipeline.text.usage import Usage

_DEEPEST = 40  # tags nested further are kept as if they had no partner
_STAND_IN = re.compile(r"<ph-\d+/>")


@dataclass(eq=False)
class Element:
    """A pair of tags around `begin:end` of the plain text, or a lone tag at `begin`."""

    opening: str
    closing: str
    begin: int
    end: int
    children: list["Element"] = field(default_factory=list)


@dataclass
class Markup:
    """All offsets are in `plain`."""

    plain: str
    elements: list[Element] = field(default_factory=list)
    cuts: list[int] = field(default_factory=list)  # no sentence runs across these
    wraps: list[Edit] = field(default_factory=list)  # line breaks, which are spaces here
    added_spaces: set[int] = field(default_factory=set)  # where only a tag parted two words
    stand_ins: dict[str, str] = field(default_factory=dict)  # one token for each placeholder
    shortcut: AccessKey | None = None
    removed: list[Edit] = field(default_factory=list)  # what turns `plain` into the line again

    @property
    def needs_links(self) -> bool:
        return bool(self.elements or self.wraps or self.shortcut)

    def restoring(self, text: str) -> list[Edit]:
        tags = _STAND_IN.finditer(text) if self.stand_ins else ()
        return [Edit(*tag.span(), self.stand_ins.get(tag[0], tag[0])) for tag in tags]

    def restore(self, text: str) -> str:
        return Splice(text, self.restoring(text)).text if self.stand_ins else text


def find_marks(text: str, usage: Usage) -> list[Mark]:
    marks = list(tags_and_placeholders(text))
    marks += markdown_marks(text, marks)
    marks += shortcut_marks(text, marks, usage)
    marks.sort(key=lambda mark: mark.begin)
    return _with_wraps(text, marks, usage) if marks else marks


def _with_wraps(text: str, marks: list[Mark], usage: Usage) -> list[Mark]:
    """A break inside a sentence becomes a wrap, and takes in the spaces around it."""
    lines = _visible_lines(text, marks) if any(mark.role is Role.BREAK for mark in marks) else []
    seams = pairwise(lines)
    done = 0
    for at, mark in enumerate(marks):
        sides = next(seams) if lines and mark.is_block else None
        if mark.role is Role.WRAP or (
            sides and mark.role is Role.BREAK and continues(*sides, usage)
        ):
            limit = marks[at + 1].begin if at + 1 < len(marks) else len(text)
            begin = done + len(text[done : mark.begin].rstrip())
            marks[at] = Mark(begin, limit - len(text[mark.end : limit].lstrip()), Role.WRAP)
        done = marks[at].end
    return marks


def _visible_lines(text: str, marks: Sequence[Mark]) -> list[str]:
    """The text between one block mark and the next."""
    lines: list[list[str]] = [[]]
    done = 0
    for mark in marks:
        lines[-1].append(text[done : mark.end if mark.role is Role.PLACEHOLDER else mark.begin])
        lines += [[]] * mark.is_block
        done = mark.end
    lines[-1].append(text[done:])
    return list(map("".join, lines))


def take_markup(text: str, marks: Sequence[Mark], usage: Usage, lone_tags_stay: bool) -> Markup:
    """Placeholders stay among the words, to be moved about as words are. So may lone tags."""
    partners = _partners(marks)
    staying = {
        at
        for at, mark in enumerate(marks)
        if mark.role is Role.PLACEHOLDER
        or (lone_tags_stay and at not in partners and _is_lone(mark))
    }
    seams = dict(_seams(text, marks, staying, usage))
    markup = Markup("")
    pieces: list[str] = []
    levels = [markup.elements]
    size = done = 0
    for at, mark in enumerate(marks):
        pieces.append(text[done : mark.begin])
        size, done = size + len(pieces[-1]), mark.end
        written, left = text[mark.begin : mark.end], ""
        if mark.is_block or seams.get(at) is Seam.CUT:
            markup.cuts.append(size)
        if seams.get(at) is Seam.SPACE:
            markup.added_spaces.add(size)
            left = " "
        if at in staying:
            left = _one_token(written, markup.stand_ins)
        elif mark.role is Role.WRAP:
            left = "" if is_unspaced(text[mark.begin - 1 : mark.begin]) else " "
            markup.wraps.append(Edit(size, size + len(left), written))
        elif mark.role is Role.SHORTCUT:
            markup.shortcut = access_key(text, mark, size)
        elif partners.get(at, at) < at:
            levels.pop()
            levels[-1][-1].closing, levels[-1][-1].end = written, size
        else:
            levels[-1].append(Element(written, "", size + len(left), size + len(left)))
            if at in partners:
                levels.append(levels[-1][-1].children)
        markup.removed.append(Edit(size, size + len(left), written))
        pieces.append(left)
        size += len(left)
    markup.plain = "".join(pieces) + text[done:]
    return markup


def _is_lone(mark: Mark) -> bool:
    return mark.role in (Role.OPENS, Role.EMPTY) and not (mark.is_block or mark.is_anchor)


def _seams(
    text: str, marks: Sequence[Mark], staying: set[int], usage: Usage
) -> Iterator[tuple[int, Seam]]:
    """For each run of tags, the one at which the text parts, and how."""
    runs: list[list[int]] = []
    for at, mark in enumerate(marks):
        if at and marks[at - 1].end == mark.begin:
            runs[-1].append(at)
        else:
            runs.append([at])
    for run in runs:
        first, last = run[0], run[-1]
        roles = [marks[at].role for at in run if not marks[at].is_anchor]
        if (
            roles
            and staying.isdisjoint(run)
            and set(roles) <= {Role.OPENS, Role.CLOSES, Role.EMPTY}
        ):
            before = text[marks[first - 1].end if first else 0 : marks[first].begin]
            limit = marks[last + 1].begin if last + 1 < len(marks) else len(text)
            two_elements = roles[0] is Role.CLOSES and roles[-1] is Role.OPENS
            seam = seam_between(before, text[marks[last].end : limit], two_elements, usage)
            yield first if roles[0] is Role.OPENS else last, seam


def _partners(marks: Sequence[Mark]) -> dict[int, int]:
    """The well-nested pairs among the marks, in both directions."""
    partners: dict[int, int] = {}
    unclosed: dict[str, list[int]] = {}
    stack: list[int] = []
    for at, mark in enumerate(marks):
        namesakes = unclosed.setdefault(mark.name, [])
        if mark.role is Role.OPENS:
            namesakes.append(at)
            stack.append(at)
        elif mark.role is Role.CLOSES and namesakes:
            opening = namesakes[-1]
            while stack and stack[-1] >= opening:
                unclosed[marks[stack.pop()].name].pop()
            partners |= {opening: at, at: opening}
    depth = 0
    for at in sorted(partners):
        opens = partners[at] > at
        depth += opens
        if depth > _DEEPEST:
            del partners[at]
        depth -= not opens
    return partners


def _one_token(written: str, stand_ins: dict[str, str]) -> str:
    if len(tokenize(written)) == 1 and not written.startswith("<ph-"):
        return written
    stand_in = f"<ph-{len(stand_ins)}/>"
    stand_ins[stand_in] = written
    return stand_in
