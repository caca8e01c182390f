"""Writing a file whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from corpora import LocutionError, disk
from corpora.compression import unreadable


class OutputError(LocutionError):
    """A file cannot be written where it was asked for."""


def check_output(output: Path, source: Path | int) -> None:
    """Refuse what would fail later, or would destroy `source`, a path or a file descriptor."""
    with suppress(OSError):
        if output.is_file() and os.path.samestat(output.stat(), os.stat(source)):  # noqa: PTH116
            raise OutputError(f"{output} is the input itself; give the translation another name")
    if os.path.isdir(output):  # noqa: PTH112 (it never raises)
        raise OutputError(f"{output} is a folder; name a file in it")
    if not os.path.isdir(output.parent):  # noqa: PTH112
        raise OutputError(f"the folder {output.parent} does not exist; create it first")


def earlier_output(output: Path) -> bytes | None:
    """What is about to be replaced, if it is a file."""
    try:
        return output.read_bytes() if output.is_file() else None
    except OSError as error:
        raise unreadable(output, error) from error


def save(output: Path, data: bytes | Iterable[bytes]) -> None:
    pieces = [data] if isinstance(data, bytes) else data
    try:
        if output.exists() and not output.is_file():
            with output.open("wb") as stream:  # a pipe or a device must not be replaced
                stream.writelines(pieces)
        else:
            _replace(Path(os.path.realpath(output)), pieces)
    except OSError as error:
        remedy = "check the permissions and free space"
        if os.name == "nt":
            remedy = f"close it if it is open in another program, and {remedy}"
        raise OutputError(f"{output} cannot be written ({error.strerror}); {remedy}") from error


def _replace(path: Path, pieces: Iterable[bytes]) -> None:
    unfinished = path.with_name(f".locution-{secrets.token_hex(8)}")
    try:
        disk.write(unfinished, pieces)
        if path.exists():
            shutil.copymode(path, unfinished)
        disk.rename(unfinished, path)
    finally:
        disk.delete(unfinished)
