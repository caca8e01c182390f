"""Markdown's emphasis and links in a line, as pairs of marks.

Its parsers give no offsets, and they see emphasis in `2*3*4`, where a translator must not.
"""

import re
from collections.abc import Iterator, Sequence

from corpora.scripts import is_spaced_letter
from translator.pipeline.text.marks import Mark, Role
from translator.pipeline.text.splicing import Edit, Splice

_SIGN = re.compile(r"[*_]|~~|\][(\[]")
_LINK = re.compile(
    r"""(?<![\\\]A-Za-z0-9_])(!?\[) (?:[^\[\]]|\[[^\[\]]{0,100}+\]){1,500}+
        (\] (?: \( (?:[^\s()]|\([^\s()]{0,100}+\)){1,2000}+ (?:\s"[^"]{0,200}+")? \)
              | \[[\w -]{0,60}+\] ))""",
    re.VERBOSE,
)
_RUN = re.compile(r"(?:://|www\.)[^\s*]*[^\s*_~]|\\.|(?P<run>\*+|_+|~+)")
_LONGEST_RUN = 3
_NO_BEGINNINGS = ")]},;:=/"
_NO_ENDINGS = "([{=/"
_DEEPEST = 10
_WORD_SIGN = re.compile(r"[^\W_]|\ufffc")


def markdown_marks(text: str, others: Sequence[Mark]) -> list[Mark]:
    """What lies within the other marks is not looked at."""
    if not _SIGN.search(text):
        return []
    text = _masked(text, others)
    links = list(_links(text))
    return [*links, *_emphasis(_masked(text, links))]


def _masked(text: str, marks: Sequence[Mark]) -> str:
    masks = (Edit(mark.begin, mark.end, "\ufffc" * (mark.end - mark.begin)) for mark in marks)
    return Splice(text, masks).text


def _links(text: str) -> Iterator[Mark]:
    for link in _LINK.finditer(text):
        yield Mark(*link.span(1), Role.OPENS, "[")
        yield Mark(*link.span(2), Role.CLOSES, "[")


def _emphasis(text: str) -> Iterator[Mark]:
    opened: list[Mark] = []
    for run in _RUN.finditer(text):
        if not run["run"] or len(run[0]) > _LONGEST_RUN or (run[0][0] == "~" and run[0] != "~~"):
            continue
        begin, end = run.span()
        before, after = text[begin - 1 : begin], text[end : end + 1]
        if before.strip() and before not in _NO_ENDINGS and not is_spaced_letter(after):
            for opening, closing in _closed(text, opened, begin, end):
                yield from (opening, closing)
                begin = closing.end
        may_open = after.strip() and after not in _NO_BEGINNINGS and not is_spaced_letter(before)
        if may_open and begin == run.start():
            opened[:] = [*opened[-_DEEPEST:], Mark(begin, end, Role.OPENS, text[begin])]


def _closed(text: str, opened: list[Mark], begin: int, end: int) -> Iterator[tuple[Mark, Mark]]:
    """The pairs that a run closes. It may close two, or a part of one, as in `***a* b**`."""
    while begin < end and (alike := [mark for mark in opened if mark.name == text[begin]]):
        opening = alike[-1]
        del opened[opened.index(opening) :]
        if not _WORD_SIGN.search(text, opening.end, begin):
            return
        size = min(end - begin, opening.end - opening.begin)
        if size < opening.end - opening.begin:
            opened.append(opening._replace(end=opening.end - size))
        yield (
            opening._replace(begin=opening.end - size),
            Mark(begin, begin + size, Role.CLOSES, opening.name),
        )
        begin += size
