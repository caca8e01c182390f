"""Two long texts in, pairs of sentences out.

Both are cut wherever a sentence or a clause may end. A doubtful cut stays only where the other
text has one too, which is evidence that no splitter has for one language alone.
"""

import re
from collections.abc import Iterator
from enum import IntEnum
from itertools import pairwise
from math import inf

from corpora.sentences.alignment import Corner, align_units
from corpora.sentences.splitting import sentence_spans, spans_between
from corpora.tokens import tokenize

_MOST_TOKENS = 254  # longer pairs get no word links
_PARAGRAPH_SIZE = 600
_DOCUMENT_SIZE = 4000
_MOST_WHOLE_SENTENCES = 3
_UNSPACED_WEIGHT = 4

_LABEL = r"(?:\(?(?:\d{1,3}|[a-z]{1,2}|[ivx]{1,5})\)|\d{1,3}(?:\.\d{1,2})*\.|[-–—•])\s"
_CUT = re.compile(
    rf"\n|(?P<stop>[.!?][\"”’»)]?\s)|[；：]"
    rf"|[;,]\s(?:[^\W\d]{{1,4}}\s)?(?={_LABEL})|[;:؛]\s|(?P<comma>[,،]\s|[、，])"
)
_OPENING = re.compile(rf"\s{{0,9}}[\"„“«']?(?:(?P<label>{_LABEL})|(?P<letter>\w))")
_ONLY_LABEL = re.compile(rf"\s{{0,9}}[\"„“«']?{_LABEL}")
_ROUGH_TOKEN = re.compile(r"\w+|\S")
_SHORT_WORD = re.compile(r"\s[^\W\dA-Z]{1,3}\.$")  # as in "art. 26."
_HEADING = re.compile(r"[^\W\d]{3,12}\s\d{1,3}[a-z]?(?=\s)")  # "Article 5", run into its text


class _Cut(IntEnum):
    COMMA = 0
    CLAUSE = 1
    STOP = 2  # perhaps of an abbreviation
    SENTENCE = 3


# The least sum of the two cuts at a corner, and the size from which the next level applies.
_LEVELS = ((2 * _Cut.STOP, 150), (_Cut.CLAUSE, 700), (_Cut.COMMA, inf))


def is_block(first: str, second: str) -> bool:
    """Whether a pair is a long paragraph, or too long for word links."""
    if len(first) <= _MOST_TOKENS and len(second) <= _MOST_TOKENS:
        return False
    size = max(_size(first), _size(second))
    if size <= _PARAGRAPH_SIZE:
        return False
    return (
        size > _DOCUMENT_SIZE
        or min(len(sentence_spans(it)) for it in (first, second)) > _MOST_WHOLE_SENTENCES
        or any(map(_has_too_many_tokens, (first, second)))
    )


def split_block(first: str, second: str) -> list[tuple[str, str]]:
    """A paragraph is taken to be translated in full; a whole document may have gaps."""
    return list(align_sentences(first, second, max(_size(first), _size(second)) > _DOCUMENT_SIZE))


def align_sentences(first: str, second: str, gaps: bool = True) -> Iterator[tuple[str, str]]:
    """All of both texts, in order. With `gaps`, what has no counterpart gets an empty side."""
    one, other = _Units(first), _Units(second)
    path = align_units(one.texts, other.texts)
    if not gaps and len(path) > 1:
        path = _without_gaps(path)
    for (top, left), (bottom, right) in pairwise([path[0], *_kept(path, one, other, 0)]):
        yield one.between(top, bottom), other.between(left, right)


def _kept(path: list[Corner], one: "_Units", other: "_Units", level: int) -> Iterator[Corner]:
    """The corners after the first that are strong enough, and weaker ones inside long pieces."""
    strength, longest = _LEVELS[level]
    begin = 0
    for at, (i, j) in enumerate(path[1:], 1):
        if at + 1 < len(path) and one.cuts[i] + other.cuts[j] < strength:
            continue
        top, left = path[begin]
        if max(_size(one.between(top, i)), _size(other.between(left, j))) > longest:
            yield from _kept(path[begin : at + 1], one, other, level + 1)
        else:
            yield i, j
        begin = at


def _without_gaps(path: list[Corner]) -> list[Corner]:
    kept = path[:1]
    for i, j in path[1:]:
        if kept[-1][0] < i < path[-1][0] and kept[-1][1] < j < path[-1][1]:
            kept.append((i, j))
    return [*kept, path[-1]]


class _Units:
    """A text in its smallest parts. `cuts[i]` is the kind of cut before part i."""

    def __init__(self, text: str) -> None:
        cuts = dict(_possible_cuts(text))
        cuts |= {end: _Cut.SENTENCE for _, end in sentence_spans(text)}
        for begin, end in spans_between(text, sorted(cuts)):
            heading = _HEADING.match(text, begin, end)
            if heading and text[begin].isupper() and _opens(text, heading.end()):
                cuts[heading.end()] = _Cut.STOP
                if label := _ONLY_LABEL.match(text, heading.end()):
                    cuts.pop(label.end() - 1, None)
        self._text = text
        self._spans = spans_between(text, sorted(cuts))
        self.texts = [text[begin:end] for begin, end in self._spans]
        self.cuts = [_Cut.SENTENCE, *(cuts.get(end, _Cut.COMMA) for _, end in self._spans)]

    def between(self, begin: int, end: int) -> str:
        return self._text[self._spans[begin][0] : self._spans[end - 1][1]] if begin < end else ""


def _possible_cuts(text: str) -> Iterator[tuple[int, _Cut]]:
    """Each is the offset at which a part ends, before any white space."""
    last = 0
    for mark in _CUT.finditer(text):
        end = mark.start() + len(mark[0].rstrip())
        kind = _Cut.CLAUSE
        if mark[0].endswith("\n"):
            end, kind = last + len(text[last:end].rstrip()), _Cut.STOP
        elif mark["comma"] and not _opens(text, end):
            kind = _Cut.COMMA
        elif mark["stop"]:
            kind = _Cut.STOP
            cites = _ONLY_LABEL.match(text, end) and _SHORT_WORD.search(text, max(0, end - 6), end)
            label = _ONLY_LABEL.fullmatch(text, last, mark.end())
            if cites or label or not _opens(text, end):
                continue
        last = mark.end()
        yield end, kind


def _opens(text: str, at: int) -> bool:
    """Whether a capital or the label of a list item comes next."""
    opening = _OPENING.match(text, at)
    return bool(opening and (opening["label"] or opening["letter"].isupper()))


def _has_too_many_tokens(text: str) -> bool:
    few = _size(text) == len(text) and len(_ROUGH_TOKEN.findall(text)) < 0.8 * _MOST_TOKENS
    return not few and len(tokenize(text)) > _MOST_TOKENS


def _size(text: str) -> int:
    """The length, counted so that scripts without spaces compare with the others."""
    if text.isascii() or (spaces := text.count(" ", 0, 200)) >= 10 or spaces * 20 >= len(text):
        return len(text)
    return len(text) * _UNSPACED_WEIGHT
