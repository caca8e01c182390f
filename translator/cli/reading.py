"""The input of a filter, in whole lines, as soon as they arrive."""

import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from corpora.compression import unreadable
from corpora.decoding.composition import compose
from corpora.decoding.decoder import Decoder, checked_encoding
from corpora.decoding.lines import LONGEST_LINE, line_end_of, line_too_long
from corpora.source import Source
from translator.cli.terminal import warn

STANDARD_INPUT = Path("-")

_BLOCK_BYTES = 1 << 16


class Input:
    """Iterating gives texts of one or more lines. `lines_read` includes the last one given.

    `languages` guide the guess of a legacy encoding, unless `encoding` states it.
    """

    def __init__(
        self, paths: Sequence[Path], encoding: str | None = None, languages: Sequence[str] = ()
    ) -> None:
        self._paths = paths or [STANDARD_INPUT]
        self._encoding = checked_encoding(encoding) if encoding else None
        self._languages = languages
        self.lines_read = 0
        for path in paths:  # a misspelt name should fail before any output
            if path != STANDARD_INPUT:
                try:
                    path.stat()
                except OSError as error:
                    raise unreadable(path, error) from error

    def __iter__(self) -> Iterator[str]:
        for number, path in enumerate(self._paths, 1):
            label = "standard input" if path == STANDARD_INPUT else str(path)
            for text in _whole_lines(self._decoded(path, label), label):
                if not text.endswith("\n") and number < len(self._paths):
                    text += "\n"  # or the next file would continue this line
                self.lines_read += text.count("\n") + (not text.endswith("\n"))
                yield compose(text)

    def _decoded(self, path: Path, label: str) -> Iterator[str]:
        if path != STANDARD_INPUT and not path.is_fifo() and not path.is_char_device():
            return Source(path, encoding=self._encoding, notify=warn).texts(self._languages)
        return Decoder(label, self._encoding, self._languages, warn).decode(_arriving(path))


def _arriving(path: Path) -> Iterator[bytes]:
    # Unbuffered: a thread that waits inside `sys.stdin` holds a lock that Python needs to exit.
    if path == STANDARD_INPUT:
        while sys.stdin and (block := os.read(sys.stdin.fileno(), _BLOCK_BYTES)):
            yield block
        return
    with path.open("rb", buffering=0) as pipe:
        while block := pipe.read(_BLOCK_BYTES):
            yield block


def _whole_lines(texts: Iterable[str], label: str) -> Iterator[str]:
    """Lines keep their ends, except that a file's lone CRs become LF."""
    line_end = ""
    lines_read = waiting = 0
    unfinished: list[str] = []  # joined once, so that a very long line takes linear time
    for text in texts:
        line_end = line_end or line_end_of(text)
        lines, end, rest = (text.replace("\r", "\n") if line_end == "\r" else text).rpartition("\n")
        if end:
            yield "".join([*unfinished, lines, end])
            unfinished.clear()
            lines_read += lines.count("\n") + 1
            waiting = 0
        unfinished.append(rest)
        waiting += len(rest)
        if waiting > LONGEST_LINE:
            raise line_too_long(label, lines_read + 1)
    if last := "".join(unfinished):
        yield last
