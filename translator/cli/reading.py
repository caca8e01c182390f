"""The input of a filter, in whole lines, as soon as they arrive."""

import codecs
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from corpora import CorpusError
from corpora.compression import unreadable
from corpora.source import Source

STANDARD_INPUT = Path("-")

_BLOCK_BYTES = 1 << 16


class Input:
    """Iterating gives texts of one or more lines. `lines_read` includes the last one given."""

    def __init__(self, paths: Sequence[Path]) -> None:
        self._paths = paths or [STANDARD_INPUT]
        self.lines_read = 0
        for path in paths:  # a misspelt name should fail before any output
            if path != STANDARD_INPUT:
                try:
                    path.stat()
                except OSError as error:
                    raise unreadable(path, error) from error

    def __iter__(self) -> Iterator[str]:
        for number, path in enumerate(self._paths, 1):
            lines_before = self.lines_read
            blocks = _standard_input() if path == STANDARD_INPUT else Source(path).blocks()
            for data in _whole_lines(blocks):
                if self.lines_read == lines_before:
                    data = data.removeprefix(codecs.BOM_UTF8)
                if not data.endswith(b"\n") and number < len(self._paths):
                    data += b"\n"  # or the next file would continue this line
                text = _decode(data, path, self.lines_read - lines_before)
                self.lines_read += text.count("\n") + (not text.endswith("\n"))
                yield text


def _standard_input() -> Iterator[bytes]:
    # Unbuffered: a thread that waits inside `sys.stdin` holds a lock that Python needs to exit.
    while sys.stdin and (block := os.read(sys.stdin.fileno(), _BLOCK_BYTES)):
        yield block


def _whole_lines(blocks: Iterable[bytes]) -> Iterator[bytes]:
    unfinished: list[bytes] = []  # joined once, so that a very long line takes linear time
    for block in blocks:
        lines, line_end, rest = block.rpartition(b"\n")
        if line_end:
            yield b"".join([*unfinished, lines, line_end])
            unfinished.clear()
        unfinished.append(rest)
    if last := b"".join(unfinished):
        yield last


def _decode(data: bytes, path: Path, lines_before: int) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        name = "standard input" if path == STANDARD_INPUT else path
        line = lines_before + data.count(b"\n", 0, error.start) + 1
        raise CorpusError(
            f"{name}, line {line}: byte 0x{data[error.start]:02X} is not valid UTF-8; "
            "save the text as UTF-8, or convert it with iconv"
        ) from error
