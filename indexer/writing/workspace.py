"""What the steps of a change hand to each other: in memory while it is little, or else in files."""

import secrets
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from corpora import disk
from indexer.store.arrays import (
    U32,
    ArrayFile,
    Arrays,
    Contents,
    FileRecord,
    Streamed,
    write_arrays,
    zeros,
)

Handle = Contents | FileRecord


class Workspace:
    def __init__(self, folder: Path, room: int) -> None:
        """`room` is the bytes that may stay in memory. The folder is made when it is needed."""
        self.folder = folder.absolute()
        self._room = room
        self._is_shared = self._is_closed = False

    def share(self) -> Path:
        """For other processes, which see only files. Returns one that they must be able to see."""
        probe = self.folder / self.write({}).name
        self._is_shared = True
        return probe

    def close(self) -> None:
        self._is_closed = True

    def put(self, arrays: Arrays, facts: dict[str, Any] | None = None) -> Handle:
        if not self._is_shared and self._takes(sum(array.nbytes for array in arrays.values())):
            return Contents(arrays, facts or {})
        return self.write(arrays, facts)

    def write(
        self, arrays: Mapping[str, NDArray[Any] | Streamed], facts: Mapping[str, Any] | None = None
    ) -> FileRecord:
        """Under a new name, so that a step that runs twice cannot spoil its first result."""
        return write_arrays(self._new_path(), arrays, facts, _write)

    def get(self, handle: Handle) -> Contents:
        if isinstance(handle, Contents):
            return handle
        return ArrayFile(self.folder, handle, trusted=True).contents()

    def drop(self, handles: Iterable[Handle]) -> None:
        """Give back the disk's space early. The folder goes when the change ends."""
        for handle in handles:
            if isinstance(handle, FileRecord):
                with suppress(PermissionError):
                    disk.delete(self.folder / handle.name)

    def allocate(self, size: int) -> U32:
        if not size or self._takes(4 * size):
            return zeros(size)
        # Written out, since a full disk under a sparse map would kill the process.
        path, block = self._new_path(), bytes(1 << 20)
        _write(path, (block for _ in range(0, 4 * size, len(block))))
        return np.memmap(path, np.uint32, "r+", shape=size)

    def _takes(self, size: int) -> bool:
        fits = size <= self._room
        self._room -= size * fits
        return fits

    def _new_path(self) -> Path:
        if not (self._is_shared or self._is_closed):  # a late step must not bring the folder back
            self.folder.mkdir(exist_ok=True)
        return self.folder / secrets.token_hex(8)


def _write(path: Path, pieces: Iterable[bytes | memoryview]) -> None:
    with path.open("xb") as stream:
        stream.writelines(pieces)
