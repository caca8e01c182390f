"""A file's bytes as a stream, whether or not it is compressed."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, BinaryIO

from corpora.errors import CorpusError

__all__ = [
    "COMPRESSED_ENDINGS",
    "check_expansion",
    "decompressed",
    "read_blocks",
    "unpacking",
    "unreadable",
]

COMPRESSED_ENDINGS = (".gz", ".bz2", ".xz")

# Real text shrinks 3 to 30 times. A small archive may expand as it likes.
GREATEST_EXPANSION = 500
FREE_EXPANSION_BYTES = 100_000_000

_BLOCK_BYTES = 1 << 18
# Text can begin with "BZh", so the marker that follows the header is checked too.
_BZIP2_START = re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)")


def decompressed(file: IO[bytes], label: str) -> BinaryIO:
    """The content of a seekable file, which it takes over. Reading raises only `CorpusError`."""
    return io.BufferedReader(_Content(file, label))


def read_blocks(stream: BinaryIO) -> Iterator[bytes]:
    """A stream in blocks that are never empty. It is closed at the end."""
    with stream:
        while block := stream.read(_BLOCK_BYTES):
            yield block


def check_expansion(label: str, packed_bytes: int, unpacked_bytes: int) -> None:
    if unpacked_bytes > max(FREE_EXPANSION_BYTES, packed_bytes * GREATEST_EXPANSION):
        raise CorpusError(
            f"{label} expands more than {GREATEST_EXPANSION} times, which real text does not; "
            "if you trust it, unpack it first"
        )


def unreadable(path: Path | str, error: OSError) -> CorpusError:
    """The system's refusal to read a file, in the user's terms."""
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return CorpusError(f"{path} does not exist; check the name and the folder")
    if isinstance(error, IsADirectoryError):
        return CorpusError(f"{path} is a folder; name the files in it")
    return CorpusError(f"{path} cannot be read ({error.strerror}); check its path and permissions")


@contextmanager
def unpacking(label: str, file: IO[bytes]) -> Iterator[None]:
    """Turns the failures of reading `file` into the user's terms."""
    try:
        yield
    except EOFError as error:
        raise CorpusError(
            f"{label} is truncated: the archive ends after {file.tell():,} bytes; "
            "download or copy it again"
        ) from error
    except (OSError, zlib.error, lzma.LZMAError, zipfile.BadZipFile) as error:
        # The decompressors raise OSError too, but only the system gives an error number.
        if isinstance(error, OSError) and error.errno is not None:
            raise unreadable(label, error) from error
        raise CorpusError(
            f"{label} is a damaged archive ({error}); download or copy it again"
        ) from error


class _Content(io.RawIOBase):
    def __init__(self, file: IO[bytes], label: str) -> None:
        self._file = file
        self._label = label
        self._stream: IO[bytes] | io.BufferedIOBase | None = None
        self._bytes_read = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        with unpacking(self._label, self._file):
            self._stream = self._stream or _decompressor(self._file)
            data = self._stream.read(len(buffer))
        self._bytes_read += len(data)
        check_expansion(self._label, self._file.tell(), self._bytes_read)
        buffer[: len(data)] = data
        return len(data)

    def close(self) -> None:
        if self._stream is not None:
            self._stream.close()
        self._file.close()
        super().close()


def _decompressor(file: IO[bytes]) -> IO[bytes] | io.BufferedIOBase:
    """The first bytes decide, because browsers unpack downloads without renaming them."""
    start = file.read(10)
    file.seek(0)
    if start.startswith(b"\x1f\x8b"):
        return gzip.GzipFile(fileobj=file, mode="rb")
    if start.startswith(b"\xfd7zXZ\x00"):
        return lzma.LZMAFile(file)
    if _BZIP2_START.match(start):
        return bz2.BZ2File(file)
    return file
