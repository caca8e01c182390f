"""The input of a filter: its format, and its whole lines as soon as they arrive."""

import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path

from corpora.compression import unreadable
from corpora.decoding.composition import compose
from corpora.decoding.decoder import Decoder, checked_encoding
from corpora.decoding.lines import LONGEST_LINE, line_end_of, line_too_long
from corpora.documents.recognising import START_BYTES, format_of
from corpora.source import Source
from translator.cli.terminal import warn

STANDARD_INPUT = Path("-")


class Named:
    """A file or a stream that the user has named. A stream can be read only once."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.label = "standard input" if path == STANDARD_INPUT else str(path)
        self.is_stream = path == STANDARD_INPUT or path.is_fifo() or path.is_char_device()
        self.blocks = _arriving(path)

    def format(self) -> str:
        """A stream's is judged by what arrives first, since a program may wait for an answer."""
        if not self.is_stream:
            with Source(self.path).open() as stream:
                return format_of(self.label, stream.read(START_BYTES))
        start = next(self.blocks, b"")
        self.blocks = chain([start], self.blocks)
        return format_of(self.label, start, is_stream=True)


class Input:
    """Iterating gives texts of one or more lines. `lines_read` includes the last one given.

    `languages` guide the guess of a legacy encoding, unless `encoding` states it.
    """

    def __init__(
        self, files: Sequence[Named], encoding: str | None = None, languages: Sequence[str] = ()
    ) -> None:
        self._files = files
        self._encoding = checked_encoding(encoding) if encoding else None
        self._languages = languages
        self.lines_read = 0
        for file in files:  # a misspelt name should fail before any output
            if file.path != STANDARD_INPUT:
                try:
                    file.path.stat()
                except OSError as error:
                    raise unreadable(file.path, error) from error

    def __iter__(self) -> Iterator[str]:
        for number, file in enumerate(self._files, 1):
            for text in _whole_lines(self._decoded(file), file.label):
                if not text.endswith("\n") and number < len(self._files):
                    text += "\n"  # or the next file would continue this line
                self.lines_read += text.count("\n") + (not text.endswith("\n"))
                yield compose(text)

    def _decoded(self, file: Named) -> Iterator[str]:
        if not file.is_stream:
            return Source(file.path, encoding=self._encoding, notify=warn).texts(self._languages)
        return Decoder(file.label, self._encoding, self._languages, warn).decode(file.blocks)


def _arriving(path: Path) -> Iterator[bytes]:
    # Unbuffered: a thread that waits inside `sys.stdin` holds a lock that Python needs to exit.
    if path != STANDARD_INPUT:
        stream = path.open("rb", buffering=0)
    elif os.name == "nt" and sys.stdin and sys.stdin.isatty():
        # This gives a console's text as UTF-8, and `os.read` gives it in a legacy code page.
        stream = open(sys.stdin.fileno(), "rb", buffering=0, closefd=False)  # noqa: SIM115
    else:
        while sys.stdin and (block := os.read(sys.stdin.fileno(), START_BYTES)):
            yield block
        return
    with stream:
        while block := stream.read(START_BYTES):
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
