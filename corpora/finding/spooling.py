"""A pipe's content, kept so that it can be read more than once."""

import io
import shutil
import tempfile
import threading
import weakref
from typing import IO, Any

from corpora.errors import CorpusError

__all__ = ["Spool"]


class Spool:
    """The temporary file has no name, so nothing is left behind, however the process ends."""

    def __init__(self, pipe: IO[bytes], label: str) -> None:
        try:
            self._file = tempfile.TemporaryFile()  # noqa: SIM115
            weakref.finalize(self, self._file.close)
            shutil.copyfileobj(pipe, self._file)
            self._file.flush()
        except OSError as error:
            raise CorpusError(
                f"{label} cannot be copied to a temporary file ({error.strerror}); "
                "set TMPDIR to a folder with room for it"
            ) from error
        self.size = self._file.tell()
        self._lock = threading.Lock()

    def open(self) -> IO[bytes]:
        return io.BufferedReader(_Reader(self))

    def read_at(self, position: int, size: int) -> bytes:
        with self._lock:
            self._file.seek(position)
            return self._file.read(size)


class _Reader(io.RawIOBase):
    def __init__(self, spool: Spool) -> None:
        self._spool = spool
        self._position = 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._position = max(0, offset + (0, self._position, self._spool.size)[whence])
        return self._position

    def readinto(self, buffer: Any) -> int:
        data = self._spool.read_at(self._position, len(buffer))
        buffer[: len(data)] = data
        self._position += len(data)
        return len(data)
