"""All or nothing: new files are invisible until one rename puts the manifest in place."""

import errno
import os
import re
import secrets
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from traceback import clear_frames
from typing import Any

from numpy.typing import NDArray

from corpora import disk
from indexer.errors import IndexWriteError, NotAnIndexError
from indexer.search.lock import LOCK, write_lock
from indexer.snapshot import Snapshot
from indexer.store.arrays import FileRecord, Streamed, write_arrays
from indexer.store.manifest import (
    DATA_FILE,
    FORMAT,
    MANIFEST,
    NEXT_MANIFEST,
    UNFINISHED,
    Manifest,
    read_manifest,
    stage_manifest,
)

_WORKSPACE = re.compile("work-[0-9a-f]{16}")
_SWEEPS = 3


class Transaction:
    """`before` is the index as it was, if there was one. Change `manifest`, then `commit`."""

    def __init__(self, folder: Path, before: Snapshot | None, manifest: Manifest) -> None:
        self.folder = folder
        self.before = before
        self.manifest = manifest
        self.committed = False
        # A killed writer's steps may run on, so no other writer gets its folder.
        self.workspace = folder / f"work-{secrets.token_hex(8)}"
        self.resources = ExitStack()  # closed before the leftovers are cleared
        # A leftover that could not be deleted cannot be overwritten either.
        taken = (int(it.stem) for it in folder.iterdir() if DATA_FILE.fullmatch(it.name))
        manifest.files_written = max([manifest.files_written, *taken])

    def write(
        self,
        kind: str,
        arrays: Mapping[str, NDArray[Any] | Streamed],
        facts: Mapping[str, Any] | None = None,
    ) -> FileRecord:
        self.manifest.files_written += 1
        return write_arrays(self.folder / f"{self.manifest.files_written:06}.{kind}", arrays, facts)

    def commit(self) -> None:
        self.manifest.format = FORMAT
        self.manifest.generation += 1
        staged = stage_manifest(self.folder, self.manifest)
        disk.sync_folder(self.folder)  # the names of the new files, before anything points to them
        disk.rename(staged, self.folder / MANIFEST)
        self.committed = True
        disk.sync_folder(self.folder)
        if self.before is None:
            disk.sync_folder(self.folder.absolute().parent)

    def erase_old_files(self) -> None:
        """After `commit`. Other changes leave what cannot be deleted to the next writer."""
        failures = []
        for path in _leftovers(self.folder, keep={it.name for it in self.manifest.files()}):
            try:
                if path != self.workspace:  # which never held a removed pair
                    disk.patiently(partial(_delete, path))
            except OSError as error:
                failures.append(f"{path.name} ({error.strerror})")
        if failures:
            raise IndexWriteError(
                f"the change is in {self.folder}, but removed text may remain in files that cannot "
                f"be deleted: {', '.join(failures)}; close the programs that have them open, and "
                "run `locution optimize` again"
            )


@contextmanager
def transaction(
    folder: Path, wait: float, languages: tuple[str, str] | None = None
) -> Iterator[Transaction]:
    """Lock the index. With `languages`, one is created if the folder is absent or empty."""
    if languages is None or not is_vacant(folder):
        _require_index(folder, creating=languages is not None)
    new_folder = not folder.exists()
    change = None
    try:
        with write_lock(folder, wait):
            try:
                change = _begin(folder, languages)
                with change.resources:
                    yield change
            except BaseException as error:
                # Old files stay while it is unsure whether the rename reached the disk.
                if change is None or not change.committed:
                    _clear_leftovers(folder)
                    left = [folder / UNFINISHED, *([change.workspace] if change else [])]
                    if any(map(os.path.exists, left)):  # it never raises, as a path's method may
                        # The failed writer's variables may still map files, which Windows keeps.
                        clear_frames(error.__traceback__)
                        _clear_leftovers(folder)
                raise
            _clear_leftovers(folder)
    except OSError as error:
        cause = error.strerror or error
        if change and change.committed:
            outcome = "the change is in the index, but may not survive a power cut"
        else:
            outcome = "nothing was changed; check the folder's space and permissions"
        raise IndexWriteError(f"cannot write to {folder} ({cause}): {outcome}") from error
    finally:
        if new_folder:
            with suppress(OSError):
                folder.rmdir()  # only an empty one goes


def is_vacant(folder: Path) -> bool:
    """Whether an index can be created here without touching anybody's files."""
    if not folder.exists():
        return True
    if not folder.is_dir() or (folder / MANIFEST).exists():
        return False
    return (folder / UNFINISHED).exists() or all(it.name == LOCK for it in folder.iterdir())


def _require_index(folder: Path, creating: bool) -> None:
    try:
        read_manifest(folder)
    except NotAnIndexError:
        if creating and not (folder / MANIFEST).exists():
            raise NotAnIndexError(
                f"{folder} exists and is not an index; name a new or empty folder first, "
                "then the files"
            ) from None
        raise


def _begin(folder: Path, languages: tuple[str, str] | None) -> Transaction:
    if languages is not None and is_vacant(folder):
        disk.write(folder / UNFINISHED, [])
        _delete_data_files(folder, keep=set())
        return Transaction(folder, None, Manifest(languages))
    before = Snapshot.open(folder)
    disk.sync_folder(folder)  # the last writer may have died between its rename and its sync
    _clear_leftovers(folder)
    return Transaction(folder, before, read_manifest(folder))


def _clear_leftovers(folder: Path) -> None:
    """Delete what the manifest on disk does not name. The next writer retries what fails."""
    with suppress(OSError):
        if (folder / MANIFEST).exists():
            _delete_data_files(folder, keep={it.name for it in read_manifest(folder).files()})
            disk.delete(folder / UNFINISHED)
        elif (folder / UNFINISHED).exists():
            _delete_data_files(folder, keep=set())
            if not _leftovers(folder, keep=set()):  # or they would pass for a damaged index
                disk.delete(folder / UNFINISHED)


def _delete_data_files(folder: Path, keep: set[str]) -> None:
    for path in _leftovers(folder, keep):
        with suppress(PermissionError):  # Windows keeps a file that another program has open
            _delete(path)


def _delete(path: Path) -> None:
    if not path.is_dir() or path.is_symlink():
        disk.delete(path)
        return None
    for _ in range(_SWEEPS):  # a step that was under way may add a file
        for own in path.iterdir():
            disk.delete(own)
        with suppress(OSError):
            return path.rmdir()
    raise PermissionError(errno.EACCES, "it is still in use")


def _leftovers(folder: Path, keep: set[str]) -> list[Path]:
    return [
        path
        for path in folder.iterdir()
        if path.name == NEXT_MANIFEST
        or _WORKSPACE.fullmatch(path.name)
        or (DATA_FILE.fullmatch(path.name) and path.name not in keep)
    ]
