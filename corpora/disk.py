"""The few calls that change the disk. Durability rests on them, and tests inject faults here."""

import os
from collections.abc import Iterable
from pathlib import Path


def write(path: Path, pieces: Iterable[bytes | memoryview]) -> None:
    """Create a file and wait until its bytes are on the disk."""
    with path.open("wb") as stream:
        for piece in pieces:
            stream.write(piece)
        stream.flush()
        os.fsync(stream.fileno())


def rename(old: Path, new: Path) -> None:
    old.replace(new)


def sync_folder(folder: Path) -> None:
    """Wait until the folder's list of names is on the disk. Windows has no such call."""
    if os.name == "nt":
        return
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
