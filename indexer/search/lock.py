"""The write lock. The system drops it when its holder dies."""

import os
import platform
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from whoosh.util.filelock import FileLock, try_for

from corpora import disk
from indexer.errors import IndexLockedError

LOCK = "write.lock"

_ON_WINDOWS = os.name == "nt"
# There the lock is on the first byte, which nobody else can read.
_NOTE_OFFSET = 1 if _ON_WINDOWS else 0


@contextmanager
def write_lock(folder: Path, wait: float) -> Iterator[None]:
    path = folder / LOCK
    lock = FileLock(str(path))

    def acquire() -> bool:
        # A writer that failed to create the index takes the folder with it.
        folder.mkdir(parents=True, exist_ok=True)
        with suppress(FileNotFoundError):
            if not disk.patiently(lock.acquire):
                return False
            if os.path.samestat(os.fstat(lock.fd), path.stat()):
                return True
        if lock.fd is not None:
            lock.release()
        return False

    if not try_for(acquire, timeout=wait, delay=0.05):
        raise IndexLockedError(
            f"{folder} is being written by {_holder(path)}; try again when that has finished"
        )
    try:
        with suppress(OSError):  # the note is a courtesy, and a full disk may refuse it
            os.ftruncate(lock.fd, 0)
            os.lseek(lock.fd, _NOTE_OFFSET, os.SEEK_SET)
            os.write(lock.fd, f"process {os.getpid()} on {platform.node()}".encode())
        yield
    finally:
        if _ON_WINDOWS:
            os.lseek(lock.fd, 0, os.SEEK_SET)  # Whoosh unlocks the byte at the file's position
            lock.release()
            with suppress(OSError):  # refused if the next writer has opened it
                path.unlink()
        else:
            with suppress(OSError):  # whoever opened it meanwhile notices, and tries again
                path.unlink()
            lock.release()


def _holder(path: Path) -> str:
    with suppress(OSError, UnicodeDecodeError), path.open("rb") as note:
        note.seek(_NOTE_OFFSET)
        return note.read().decode() or "another process"
    return "another process"
