"""SubRip subtitles. A cue's lines are translated as one, and wrapped again."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import ceil
from typing import NamedTuple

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
from translator.pipeline.text.scripts import is_unspaced

_WIDTH = 42  # the usual limit in subtitling guides
_LONGEST_PAUSE = 3.0  # seconds, between two cues of one sentence
_TIME = re.compile(r"(\d{1,9}):(\d{1,9}):(\d{1,9})(?:[,.:](\d{1,9}))?")
_LINE = re.compile(r"([^\r\n]*)(?:\r*\n|\r|\Z)")
_TIMES = re.compile(r"\s*\d+:\d+:\d+(?:[,.:]\d+)?\s*-->")
_MARKUP = r"</?[A-Za-z][^<>]*>|\{\\[^{}]*\}"
_CODE = re.compile(f"({_MARKUP})")
_SPEAKER = re.compile(rf"\s*(?:{_MARKUP})*[-\u2010-\u2014]\s*")
_NAMED_SPEAKER = re.compile(rf"\s*(?:{_MARKUP})*(?:>>|(?P<name>[^\W\d][\w .']{{0,24}}):\s)")
_SOUND = re.compile(rf"\s*(?:{_MARKUP})*\[[^\[\]]*\](?:{_MARKUP})*\s*")
# Scripts without spaces break after their punctuation.
_WORD = re.compile(rf"(?:{_MARKUP}|[^ 、。！？，])+[、。！？，]* *|.")


class _Speech(NamedTuple):
    lines: list[re.Match[str]]
    times: str  # of its cue

    @property
    def text(self) -> str:
        """Lines of Chinese or Japanese join without a space."""
        lines = [line[1].strip() for line in self.lines]
        return "".join(line + " " * (not is_unspaced(line[-1])) for line in lines).rstrip()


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
        for speech, following in pairwise([*_speeches(lines), None]):
            assert speech
            pieces = _pieces(speech.text)
            if has_letters(pieces):
                self.units.append(Unit(pieces, runs_on=_may_run_on(speech, following)))
                self._places.append((speech.lines[0].start(), speech.lines[-1].end(1)))

    def filled(self, fillings: Sequence[Filling], direction: Direction) -> str:
        line_end = line_end_of(self._text)
        texts = (line_end.join(_wrapped(written(it.pieces))) for it in fillings)
        pairs = zip(self._places, texts, strict=True)
        return edited(self._text, (Edit(*place, text) for place, text in pairs))


def _speeches(lines: Sequence[re.Match[str]]) -> Iterator[_Speech]:
    """The lines of each cue, or of each speaker or sound in a cue."""
    speech: list[re.Match[str]] = []
    times = ""
    for line, following in zip(lines, [*(it[1] for it in lines[1:]), ""], strict=True):
        is_times = bool(_TIMES.match(line[1]))
        is_number = line[1].strip().isdigit() and _TIMES.match(following)
        is_text = times and line[1].strip() and not is_times and not is_number
        if speech and (not is_text or _opens_turn(line[1]) or _SOUND.fullmatch(speech[-1][1])):
            yield _Speech(speech, times)
            speech = []
        if is_times:
            times = line[1]
        if is_text:
            speech.append(line)
    if speech:
        yield _Speech(speech, times)


def _opens_turn(line: str) -> bool:
    """With a dash, with a name in capitals, or as a sound in brackets."""
    named = _NAMED_SPEAKER.match(line)
    is_named = named is not None and (named["name"] is None or named["name"].isupper())
    return is_named or bool(_SPEAKER.match(line) or _SOUND.fullmatch(line))


def _may_run_on(speech: _Speech, following: _Speech | None) -> bool:
    if following is None or _opens_turn(following.text) or _SOUND.fullmatch(speech.text):
        return False
    pause = _seconds(following.times)[0] - _seconds(speech.times)[-1]
    is_next_cue = following.times != speech.times and -0.5 < pause <= _LONGEST_PAUSE
    return is_next_cue and has_letters(_pieces(following.text))


def _seconds(times: str) -> list[float]:
    return [
        3600 * int(hours) + 60 * int(minutes) + float(f"{seconds}.{fraction}")
        for hours, minutes, seconds, fraction in _TIME.findall(times)[:2]
    ] or [0.0]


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
