"""SubRip subtitles. A cue's lines are translated as one, and wrapped again."""

import re
from collections.abc import Iterator, Sequence
from math import ceil

from corpora import CorpusError
from translator.documents.edits import Edit, edited, line_end_of
from translator.documents.units import (
    Code,
    Direction,
    Filling,
    Piece,
    Role,
    Unit,
    has_letters,
    written,
)

_WIDTH = 42  # the usual limit in subtitling guides
_LINE = re.compile(r"([^\r\n]*)(?:\r*\n|\r|\Z)")
_TIMES = re.compile(r"\s*\d+:\d+:\d+(?:[,.:]\d+)?\s*-->")
_MARKUP = r"</?[A-Za-z][^<>]*>|\{\\[^{}]*\}"
_CODE = re.compile(f"({_MARKUP})")
_SPEAKER = re.compile(rf"\s*(?:{_MARKUP})*[-\u2010-\u2014]\s*")
# Scripts without spaces break after their punctuation.
_WORD = re.compile(rf"(?:{_MARKUP}|[^ 、。！？，])+[、。！？，]* *|.")


class Subtitles:
    def __init__(self, text: str, name: str) -> None:
        self._text = text
        self._places: list[tuple[int, int]] = []
        self.units: list[Unit] = []
        self.sources: list[str] = []
        self.targets: list[str] = []
        lines = list(_LINE.finditer(text))
        if text.strip() and not any(_TIMES.match(it[1]) for it in lines):
            raise CorpusError(
                f"{name} has no times such as 00:00:01,000 --> 00:00:02,000, so it is not SRT; "
                "check the file, or name its format with --format"
            )
        for speech in _speeches(lines):
            pieces = _pieces(" ".join(it[1].strip() for it in speech))
            if has_letters(pieces):
                self.units.append(Unit(pieces))
                self._places.append((speech[0].start(), speech[-1].end(1)))

    def filled(self, fillings: Sequence[Filling], direction: Direction) -> str:
        line_end = line_end_of(self._text)
        texts = (line_end.join(_wrapped(written(it.pieces))) for it in fillings)
        pairs = zip(self._places, texts, strict=True)
        return edited(self._text, (Edit(*place, text) for place, text in pairs))


def _speeches(lines: Sequence[re.Match[str]]) -> Iterator[list[re.Match[str]]]:
    """The lines of each cue, or of each speaker in a cue with dashes."""
    speech: list[re.Match[str]] = []
    started = False
    for line, following in zip(lines, [*(it[1] for it in lines[1:]), ""], strict=True):
        is_times = bool(_TIMES.match(line[1]))
        is_number = line[1].strip().isdigit() and _TIMES.match(following)
        is_text = started and line[1].strip() and not is_times and not is_number
        started |= is_times
        if speech and (not is_text or _SPEAKER.match(line[1])):
            yield speech
            speech = []
        if is_text:
            speech.append(line)
    if speech:
        yield speech


def _pieces(text: str) -> list[Piece]:
    dash = _SPEAKER.match(text)
    parts = _CODE.split(text[dash.end() :] if dash else text)
    pieces = [_code(it) if at % 2 else it for at, it in enumerate(parts)]
    return [Code(dash[0]), *pieces] if dash else pieces


def _code(markup: str) -> Code:
    if markup.startswith("{"):
        return Code(markup)
    role = Role.CLOSES if markup.startswith("</") else Role.OPENS
    return Code(markup, role, markup.strip("</>").split()[0].lower())


def _wrapped(text: str) -> list[str]:
    """As few lines as the width allows, of about the same length."""
    words = _WORD.findall(text.strip())
    length = len(_CODE.sub("", text))
    lines = _lines(words, _WIDTH)
    for width in range(ceil(length / max(len(lines), 1)) - 1, _WIDTH):
        if len(even := _lines(words, width)) == len(lines):
            return even
    return lines


def _lines(words: Sequence[str], width: int) -> list[str]:
    lines: list[list[str]] = [[]]
    used = 0
    for word in words:
        visible = _CODE.sub("", word)
        # A dash that began a line would read as another speaker.
        if used and used + len(visible.rstrip()) > width and not _SPEAKER.match(word):
            lines.append([])
            used = 0
        lines[-1].append(word)
        used += len(visible)
    return ["".join(it).rstrip() for it in lines]
