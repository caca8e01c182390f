"""The one file format of an index: named NumPy arrays behind a JSON header, memory-mapped."""

import json
import mmap
import os
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from corpora import disk
from indexer.errors import DamagedIndexError

U8 = NDArray[np.uint8]
U32 = NDArray[np.uint32]
Arrays = dict[str, NDArray[Any]]
Allocate = Callable[[int], U32]  # so many zeros, in memory or in a file

_MAGIC = b"LOCUTION"
_PREAMBLE = len(_MAGIC) + 8
_ALIGNMENT = 64
_STRETCH = 1 << 20  # elements
_VERIFIED_AT_ONCE = 8 << 20
# Larger files are verified by `check` alone, so that opening stays instant. The kernels clamp
# every index that they read from a file, so damage there cannot crash them.
_VERIFIED_ON_OPEN = 8 << 20
# Windows keeps a deleted file in its folder while it is mapped. One that is read whole anyway is
# copied instead, and so goes at once.
_COPIED = _VERIFIED_ON_OPEN if os.name == "nt" else 0


class FileRecord(NamedTuple):
    """What the manifest knows of a file."""

    name: str
    size: int
    crc32: int


class Contents(NamedTuple):
    """Of a file."""

    arrays: Arrays
    facts: dict[str, Any]


class Streamed(NamedTuple):
    """An array that is made piece by piece as it is written, so that it need not fit in memory."""

    dtype: type[np.generic]
    length: int
    pieces: Iterable[NDArray[Any]]


def write_arrays(
    path: Path,
    arrays: Mapping[str, NDArray[Any] | Streamed],
    facts: Mapping[str, Any] | None = None,
    write: Callable[[Path, Iterable[bytes | memoryview]], None] | None = None,
) -> FileRecord:
    """Store arrays, and small `facts` that JSON can hold. By default, durably."""
    size = checksum = 0

    def counted() -> Iterator[bytes | memoryview]:
        nonlocal size, checksum
        for piece in _pieces(arrays, facts or {}):
            size, checksum = size + len(piece), zlib.crc32(piece, checksum)
            yield piece

    (write or disk.write)(path, counted())
    return FileRecord(path.name, size, checksum)


def _pieces(
    arrays: Mapping[str, NDArray[Any] | Streamed], facts: Mapping[str, Any]
) -> Iterator[bytes | memoryview]:
    streams = {
        name: array
        if isinstance(array, Streamed)
        else Streamed(array.dtype.type, len(array), [array])
        for name, array in arrays.items()
    }
    layout, offset = {}, 0
    for name, (dtype, length, _) in streams.items():
        layout[name] = [np.dtype(dtype).str, offset, length]
        offset += length * np.dtype(dtype).itemsize
        offset += _padding(offset)
    header = json.dumps({"arrays": layout, "facts": facts}).encode()
    header += b" " * _padding(_PREAMBLE + len(header))
    yield _MAGIC + len(header).to_bytes(4, "little") + zlib.crc32(header).to_bytes(4, "little")
    yield header
    for name, (dtype, length, pieces) in streams.items():
        written = 0
        for piece in pieces:
            written += len(piece)
            yield np.ascontiguousarray(piece, dtype).view(np.uint8).data
        if written != length:
            raise ValueError(f"the array {name} has {written} elements, not {length}")
        yield bytes(_padding(length * np.dtype(dtype).itemsize))


def zeros(size: int) -> U32:
    return np.zeros(size, np.uint32)


def stretches(begin: int, end: int) -> Iterator[tuple[int, int]]:
    """For a pass over a stored array in little memory."""
    return ((at, min(at + _STRETCH, end)) for at in range(begin, end, _STRETCH))


def _padding(size: int) -> int:
    return -size % _ALIGNMENT


class ArrayFile:
    """An open file. It stays readable after a writer deletes it."""

    def __init__(self, folder: Path, record: FileRecord, trusted: bool = False) -> None:
        self.path = folder / record.name
        self.record = record
        self._map: mmap.mmap | bytes
        try:
            with disk.open_deletable(self.path) as stream:
                size = stream.seek(0, 2)
                self.require(size == record.size, f"it has {size} bytes, not {record.size}")
                if size < _COPIED:
                    stream.seek(0)
                    self._map = stream.read(size)
                else:
                    self._map = mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)
        except OSError as error:
            raise DamagedIndexError(self.path, f"it cannot be read: {error.strerror}") from error
        if size <= _VERIFIED_ON_OPEN and not trusted:
            self.verify()
        self._body = _PREAMBLE + int.from_bytes(self._map[8:12], "little")
        header = self._map[_PREAMBLE : self._body]
        intact = zlib.crc32(header) == int.from_bytes(self._map[12:16], "little")
        self.require(self._map[:8] == _MAGIC and intact, "its header is altered")
        try:
            contents = json.loads(header)
            self._layout: dict[str, list[Any]] = dict(contents["arrays"])
            self._facts: dict[str, Any] = dict(contents["facts"])
        except (ValueError, KeyError, TypeError) as error:
            raise DamagedIndexError(self.path, "its header is unreadable") from error

    def __contains__(self, name: str) -> bool:
        return name in self._layout

    def array(
        self, name: str, dtype: type[np.generic], length: int | None = None, spare: int = 0
    ) -> NDArray[Any]:
        """With `spare` more elements from what follows, for kernels that read ahead."""
        try:
            stored_type, offset, count = self._layout[name]
            array = np.frombuffer(self._map, dtype, count + spare, self._body + offset)
        except (KeyError, ValueError, TypeError) as error:
            raise DamagedIndexError(self.path, f"it lacks the array {name}") from error
        fits = stored_type == array.dtype.str and length in (None, count)
        self.require(fits, f"the array {name} has the wrong shape")
        return array

    def contents(self) -> "Contents":
        types = {name: np.dtype(entry[0]).type for name, entry in self._layout.items()}
        return Contents({name: self.array(name, own) for name, own in types.items()}, self._facts)

    def fact(self, name: str) -> Any:
        self.require(name in self._facts, f"it lacks the entry {name}")
        return self._facts[name]

    def verify(self) -> None:
        checksum = 0
        with memoryview(self._map) as data:
            for begin in range(0, len(data), _VERIFIED_AT_ONCE):
                checksum = zlib.crc32(data[begin : begin + _VERIFIED_AT_ONCE], checksum)
                if begin:
                    self.release_pages()
        self.require(checksum == self.record.crc32, "its checksum does not match")

    def release_pages(self) -> None:
        """Hand back the memory that a pass over the whole file took. The file stays open."""
        if hasattr(mmap, "MADV_DONTNEED") and isinstance(self._map, mmap.mmap):
            self._map.madvise(mmap.MADV_DONTNEED)

    def require(self, holds: object, fault: str) -> None:
        if not holds:
            raise DamagedIndexError(self.path, fault)
