"""The write lock. The system drops it when its holder dies."""

import os
import platform
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from whoosh.util.filelock import FileLock, try_for

from indexer.errors import IndexLockedError

LOCK = "write.lock"


@contextmanager
def write_lock(folder: Path, wait: float) -> Iterator[None]:
    path = folder / LOCK
    lock = FileLock(str(path))

    def acquire() -> bool:
        # A writer that failed to create the index takes the folder with it.
        folder.mkdir(parents=True, exist_ok=True)
        with suppress(FileNotFoundError):
            if not lock.acquire():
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
            os.write(lock.fd, f"process {os.getpid()} on {platform.node()}".encode())
        yield
    finally:
        with suppress(OSError):  # whoever opened it meanwhile notices, and tries again
            path.unlink()
        lock.release()


def _holder(path: Path) -> str:
    with suppress(OSError, UnicodeDecodeError):
        return path.read_text(encoding="utf-8") or "another process"
    return "another process"
