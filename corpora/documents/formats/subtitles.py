"""SubRip and WebVTT subtitles. A cue's lines are translated as one, and wrapped again."""

import re
from collections.abc import Iterator, Sequence
from html import escape, unescape
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from corpora.documents.document import TextDocument
from corpora.documents.edits import Patched, line_end_of
from corpora.documents.units import (
    Code,
    Filling,
    Piece,
    Role,
    Unit,
    has_letters,
    written,
)
from corpora.errors import CorpusError
from corpora.scripts import is_unspaced

_WIDTH = 42  # the usual limit in subtitling guides
_LONGEST_PAUSE = 3.0  # seconds, between two cues of one sentence
_TIME = re.compile(r"(?:(\d{1,9}):)?(\d{1,9}):(\d{1,9})(?:[,.:](\d{1,9}))?")
_LINE = re.compile(r"([^\r\n]*)(?:\r*\n|\r|\Z)")
_TIMES = re.compile(r"\s*(?:\d+:)?\d+:\d+(?:[,.:]\d+)?\s*-->")
_MARKUP = r"</?[A-Za-z][^<>]*>|<[\d:]+\.\d+>|\{\\[^{}]*\}"
_CODE = re.compile(f"({_MARKUP})")
_SPEAKER = re.compile(rf"\s*(?:{_MARKUP})*[-\u2010-\u2014]\s*")
_NAMED_SPEAKER = re.compile(
    rf"\s*(?:{_MARKUP})*(?:>>|&gt;&gt;|<v[ .]|(?P<name>[^\W\d][\w .']{{0,24}}):\s)"
)
_SOUND = re.compile(rf"\s*(?:{_MARKUP})*\[[^\[\]]*\](?:{_MARKUP})*\s*")
_STATED_LANGUAGE = re.compile(r"(?i)(?:[^\r\n]+\r?\n)+?lang(?:uage)?: *([\w-]+)")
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


class SubRip(TextDocument):
    has_notes = False  # whether text that follows a blank line belongs to no cue

    def read(self) -> None:
        self._line_end = line_end_of(self.text)
        lines = list(_LINE.finditer(self.text))
        self.check(lines)
        for speech, following in pairwise([*_speeches(lines, self.has_notes), None]):
            assert speech
            pieces = _pieces(speech.text)
            if has_letters(pieces):
                unit = Unit(self.unescaped(pieces), runs_on=_may_run_on(speech, following))
                self.add(unit, (speech.lines[0].start(), speech.lines[-1].end(1)), self._spelt)

    def check(self, lines: Sequence[re.Match[str]]) -> None:
        if self.text.strip() and not any(_TIMES.match(line[1]) for line in lines):
            raise CorpusError(
                f"{self.name} has no times such as 00:00:01,000 --> 00:00:02,000, so it is not "
                "SRT; check the file, or name its format with --format"
            )

    def unescaped(self, pieces: list[Piece]) -> list[Piece]:
        return pieces

    def escaped(self, text: str) -> str:
        return text

    def _spelt(self, filling: Filling, _: Patched) -> str:
        text = re.sub(r"\s*[\r\n]\s*", " ", written(filling.pieces, self.escaped))
        return self._line_end.join(_wrapped(text))


class WebVtt(SubRip):
    has_notes = True

    def check(self, lines: Sequence[re.Match[str]]) -> None:
        if not self.text.lstrip().startswith("WEBVTT"):
            raise CorpusError(
                f"{self.name} does not begin with WEBVTT, so it is not WebVTT; "
                "check the file, or name its format with --format"
            )

    def unescaped(self, pieces: list[Piece]) -> list[Piece]:
        return [unescape(piece) if isinstance(piece, str) else piece for piece in pieces]

    def escaped(self, text: str) -> str:
        return escape(text, quote=False)

    def amend(self, patched: Patched, fillings: Sequence[Filling]) -> None:
        """The header is often left as another language's file had it, so it is not believed."""
        if stated := _STATED_LANGUAGE.match(self.text):
            patched.replace(*stated.span(1), self.direction.target)


def _speeches(lines: Sequence[re.Match[str]], has_notes: bool) -> Iterator[_Speech]:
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
        if is_times or (has_notes and not line[1]):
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
        3600 * int(hours or 0) + 60 * int(minutes) + float(f"{seconds}.{fraction}")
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
    if markup[1].isdigit():
        return Code(markup, Role.ANCHOR, "time")
    role = Role.CLOSES if markup.startswith("</") else Role.OPENS
    return Code(markup, role, re.split(r"[\s.]", markup.strip("</>"))[0].lower())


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
