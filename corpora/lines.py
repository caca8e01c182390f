"""The lines of a text file, as a stream.

`str.splitlines` and universal newlines also break at U+2028, form feed or a stray CR, which would
put the two sides of a corpus out of step. Here only the file's own line end counts.
"""

import codecs
from collections.abc import Iterator
from itertools import chain
from os import PathLike
from pathlib import Path

from corpora.compression import read_blocks
from corpora.errors import CorpusError

__all__ = ["read_line_batches", "read_lines"]

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32-LE",
    codecs.BOM_UTF32_BE: "UTF-32-BE",
    codecs.BOM_UTF16_LE: "UTF-16-LE",
    codecs.BOM_UTF16_BE: "UTF-16-BE",
    codecs.BOM_UTF8: "UTF-8",
}


def read_lines(path: str | PathLike[str]) -> Iterator[str]:
    """The lines of a plain, gz, bz2 or xz file, without their line ends but otherwise as written.

    The text is UTF-8 unless a byte order mark says otherwise.
    """
    return chain.from_iterable(read_line_batches(Path(path)))


def read_line_batches(path: Path) -> Iterator[list[str]]:
    """The same lines, many at a time. No batch is empty."""
    blocks = read_blocks(path)
    encoding, start = _split_byte_order_mark(next(blocks, b""))
    line_end = _line_end(start.decode(encoding, "replace"))
    decoder = codecs.getincrementaldecoder(encoding)()
    lines_read = 0
    unfinished: list[str] = []  # joined once, so that a very long line takes linear time
    try:
        for block in chain([start], blocks):
            *lines, rest = decoder.decode(block).split(line_end)
            if lines:
                lines[0] = "".join([*unfinished, lines[0]])
                unfinished.clear()
                lines_read += len(lines)
                yield [line.removesuffix("\r") for line in lines]
            unfinished.append(rest)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        readable = error.object[: error.start].decode(encoding)
        line_number = lines_read + readable.count(line_end) + 1
        raise CorpusError(
            f"{path}, line {line_number}: byte 0x{error.object[error.start]:02X} is not valid "
            f"{encoding}; save the file as UTF-8, or convert it with iconv"
        ) from error
    if last := "".join(unfinished):
        yield [last.removesuffix("\r")]


def _split_byte_order_mark(start: bytes) -> tuple[str, bytes]:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding, start.removeprefix(mark)
    return "UTF-8", start


def _line_end(start: str) -> str:
    """CR ends lines only in a file that shows no LF, as old Macintosh programs write."""
    return "\r" if "\n" not in start and "\r" in start[:-1] else "\n"
