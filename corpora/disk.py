"""The few calls that change the disk. Durability rests on them, and tests inject faults here."""

import os
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import BinaryIO, TypeVar

_Result = TypeVar("_Result")

# Windows refuses to replace or delete a file while a reader or a virus scanner has it open, and
# to open one that is being replaced. Elsewhere a refusal is final.
PATIENCE = 5.0 if os.name == "nt" else 0.0  # seconds


def patiently(action: Callable[[], _Result]) -> _Result:
    """Try again for a while if permission is refused."""
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            return action()
        except PermissionError:
            if time.monotonic() >= deadline:
                raise
        time.sleep(0.005)


def open_deletable(path: Path) -> BinaryIO:
    """Open a file for reading, or for mapping, without standing in the way of `delete`."""
    if sys.platform == "win32":
        from corpora import windows

        return os.fdopen(windows.open_deletable(path), "rb")
    return path.open("rb")


def write(path: Path, pieces: Iterable[bytes | memoryview]) -> None:
    """Create a file and wait until its bytes are on the disk."""
    with path.open("wb") as stream:
        for piece in pieces:
            stream.write(piece)
        stream.flush()
        os.fsync(stream.fileno())


def rename(old: Path, new: Path) -> None:
    patiently(lambda: old.replace(new))


def delete(path: Path) -> None:
    """Its readers keep it until they let go. On Windows, its name may stay for as long."""
    try:
        path.unlink(missing_ok=True)
    except PermissionError:
        if sys.platform == "win32":
            from corpora import windows

            windows.delete_on_close(path)
        else:
            raise


def sync_folder(folder: Path) -> None:
    """Wait until the folder's list of names is on the disk. Windows has no such call."""
    if os.name == "nt":
        return
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
