"""The user's data folder, with the page's indexes, its jobs, and uploads that are being read."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from indexer import Index
from translator.server.replies import RefusalError

_INDEX_NAME = re.compile(r"\w(?:[\w.-]{0,58}\w)?")
_UNFIT = re.compile(r'[\x00-\x1f\x7f<>:"|?*\ud800-\udfff]')  # on Windows, or anywhere
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|com\w|lpt\w) *(\.|$)", re.IGNORECASE)
_LONGEST_NAME = 200  # bytes


class Home:
    """Nothing is made until it is needed. With `has_indexes`, those in it are the served ones."""

    def __init__(self, folder: Path | None = None, *, has_indexes: bool = False) -> None:
        from platformdirs import user_data_path

        self.folder = (folder or user_data_path("locution", appauthor=False)).absolute()
        self.has_indexes = has_indexes

    def indexes(self) -> dict[str, Path]:
        found = sorted((self.folder / "indexes").glob("*"))
        return {own.name: own for own in found if Index.exists(own)}

    def index(self, name: str) -> Path:
        if not _INDEX_NAME.fullmatch(name) or _DEVICE.match(name):
            raise RefusalError(
                400, "an index cannot have this name; use up to 60 letters, digits and hyphens"
            )
        return self.folder / "indexes" / name

    def made(self, *parts: str) -> Path:
        """A folder in it. Only its owner may look inside."""
        self.folder.mkdir(0o700, parents=True, exist_ok=True)
        folder = self.folder
        for part in parts:
            folder /= part
            folder.mkdir(0o700, exist_ok=True)
        return folder

    @contextmanager
    def writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise RefusalError(
                503,
                f"the data folder cannot be used ({error.strerror}); "
                "check its permissions and free space, or name another with --data",
            ) from error


def file_name(sent: str) -> str:
    """An upload's name as one part of a path, on any system."""
    name = _UNFIT.sub("_", re.split(r"[/\\]", sent)[-1]).strip().rstrip(". ")
    if not name:
        raise RefusalError(400, "a file has no name; give it one, with its ending")
    if len(name.encode()) > _LONGEST_NAME:
        raise RefusalError(400, f"a file's name is over {_LONGEST_NAME} bytes; shorten it")
    return f"_{name}" if _DEVICE.match(name) or name == "-" else name
