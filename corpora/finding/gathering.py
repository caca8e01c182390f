"""The sources behind paths: files, folders, pipes and standard input."""

import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator
from os import PathLike
from pathlib import Path, PurePath
from typing import IO

from corpora.compression import unreadable
from corpora.errors import CorpusError
from corpora.options import ReadOptions
from corpora.source import Source

__all__ = ["distinct_paths", "folder_members", "is_hidden", "open_source"]

STANDARD_INPUT = Path("-")


def distinct_paths(paths: Iterable[str | PathLike[str]]) -> list[Path]:
    distinct: dict[Path, Path] = {}
    for path in map(Path, paths):
        distinct.setdefault(path.parent.resolve() / path.name, path)
    return list(distinct.values())


def open_source(path: Path, options: ReadOptions) -> Source:
    """A pipe is read to its end here."""
    from corpora.finding.spooling import Spool

    opener = name = None
    try:
        if path == STANDARD_INPUT:
            if sys.stdin is None or sys.stdin.isatty():
                raise CorpusError(
                    "nothing is piped to standard input; pipe text in, or name a file"
                )
            path = Path("standard input")
            opener = Spool(sys.stdin.buffer, str(path)).open
        elif stat.S_ISFIFO(mode := path.stat().st_mode):
            name = str(path)
            with path.open("rb") as pipe:
                opener = Spool(pipe, name).open
        elif stat.S_ISDIR(mode):
            raise IsADirectoryError
        elif not stat.S_ISREG(mode):
            raise CorpusError(f"{path} is a device; name a file or a pipe")
    except OSError as error:
        raise unreadable(path, error) from error
    return _source(path, name, options, opener)


def folder_members(folder: Path, options: ReadOptions) -> Iterator[Source]:
    """The files in and below a folder, in a fixed order. Each is named by its path from there."""

    def refuse(error: OSError) -> None:
        raise unreadable(error.filename, error) from error

    for parent, folders, files in os.walk(folder, onerror=refuse):
        folders[:] = sorted(name for name in folders if not is_hidden(name))
        for path in (Path(parent, name) for name in sorted(files)):
            if path.is_file():
                yield _source(path, path.relative_to(folder).as_posix(), options)


def _source(
    path: Path,
    name: str | None,
    options: ReadOptions,
    opener: Callable[[], IO[bytes]] | None = None,
) -> Source:
    return Source(
        path,
        name=name,
        encoding=options.encoding,
        notify=options.notify,
        opener=opener,
        unreviewed=options.unreviewed,
    )


def is_hidden(name: str) -> bool:
    """Also the lock files of Office, and what macOS adds to archives."""
    return any(part.startswith((".", "~$", "__MACOSX")) for part in PurePath(name).parts)
