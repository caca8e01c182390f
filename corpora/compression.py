"""A file's bytes as a stream, whether or not it is compressed."""

import bz2
import gzip
import lzma
import re
import zlib
from collections.abc import Iterator
from io import BufferedIOBase, BufferedReader
from pathlib import Path

from corpora.errors import CorpusError

__all__ = ["COMPRESSED_ENDINGS", "read_blocks", "unreadable"]

COMPRESSED_ENDINGS = (".gz", ".bz2", ".xz")

_BLOCK_BYTES = 1 << 18
# Text can begin with "BZh", so the marker that follows the header is checked too.
_BZIP2_START = re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)")


def read_blocks(path: Path) -> Iterator[bytes]:
    """The decompressed content of a file, in blocks that are never empty."""
    try:
        with path.open("rb") as file, _decompressed(file) as stream:
            while block := stream.read(_BLOCK_BYTES):
                yield block
    except EOFError as error:
        raise CorpusError(
            f"{path} is truncated: the archive ends after {path.stat().st_size:,} bytes; "
            "download or copy it again"
        ) from error
    except (OSError, zlib.error, lzma.LZMAError) as error:
        # The decompressors raise OSError too, but only the system gives an error number.
        if isinstance(error, OSError) and error.errno is not None:
            raise unreadable(path, error) from error
        raise CorpusError(
            f"{path} is a damaged archive ({error}); download or copy it again"
        ) from error


def unreadable(path: Path, error: OSError) -> CorpusError:
    """The system's refusal to read a file, in the user's terms."""
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return CorpusError(f"{path} does not exist; check the name and the folder")
    if isinstance(error, IsADirectoryError):
        return CorpusError(f"{path} is a folder; name the files in it")
    return CorpusError(f"{path} cannot be read ({error.strerror}); check its path and permissions")


def _decompressed(file: BufferedReader) -> BufferedIOBase:
    """The first bytes decide, because browsers unpack downloads without renaming them."""
    start = file.peek()
    if start.startswith(b"\x1f\x8b"):
        return gzip.GzipFile(fileobj=file)
    if start.startswith(b"\xfd7zXZ\x00"):
        return lzma.LZMAFile(file)
    if _BZIP2_START.match(start):
        return bz2.BZ2File(file)
    return file
