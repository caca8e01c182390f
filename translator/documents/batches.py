"""Several files, or folders of them, and where the translation of each goes."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from corpora import ReadOptions
from corpora.compression import COMPRESSED_ENDINGS
from corpora.finding.gathering import distinct_paths, folder_members, is_hidden
from corpora.languages import is_language_ending
from translator.documents.saving import OutputError

# Pictures, sound, video and fonts. `mimetypes` would answer from the Windows registry.
_MEDIA = (
    "3g2 3gp 3gpp 3gpp2 aac adts aif aifc aiff ass au avi avif bmp gif heic heif ico ief jpe "
    "jpeg jpg loas m1v mov movie mp2 mp3 mp4 mpa mpe mpeg mpg opus pbm pgm png pnm ppm qt ra "
    "ras rgb snd svg tif tiff ttf wav webm webp woff woff2 xbm xpm xwd"
)


class Task(NamedTuple):
    path: Path
    output: Path


class Batch(NamedTuple):
    tasks: list[Task]
    media: list[Path]  # pictures and the like, in a folder


def batch_of(paths: Sequence[Path], folder: Path) -> Batch:
    """A file keeps its name, and one in a folder its path from there. No input is ever replaced."""
    if os.path.lexists(folder) and not folder.is_dir():
        raise OutputError(f"{folder} is a file; for several files, give -o a folder")
    batch = Batch([], [])
    for path in distinct_paths(paths):
        for member, name in _members(path, folder) if path.is_dir() else [(path, Path(path.name))]:
            is_packed = name.suffix.lower() in COMPRESSED_ENDINGS
            if member is not path and _is_media(name):
                batch.media.append(member)
            else:
                batch.tasks.append(
                    Task(member, folder / (name.with_suffix("") if is_packed else name))
                )
    _check_outputs(batch.tasks)
    return batch


def files_of(paths: Sequence[Path]) -> tuple[list[Path], list[Path]]:
    """The files that a batch would translate, and the media that it would leave out."""
    files: list[Path] = []
    media: list[Path] = []
    for path in distinct_paths(paths):
        for member, name in _members(path, path) if path.is_dir() else [(path, path)]:
            (media if member is not path and _is_media(name) else files).append(member)
    return files, media


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise OutputError(f"the folder {folder} cannot be made ({error.strerror})") from error


def _members(path: Path, outputs: Path) -> Iterator[tuple[Path, Path]]:
    """Without the translations of an earlier run."""
    is_inside = path.resolve() in outputs.resolve().parents
    for source in folder_members(path, ReadOptions()):
        is_output = is_inside and outputs.resolve() in source.path.resolve().parents
        if not is_hidden(source.name) and not is_output:
            yield source.path, Path(source.name)


def _is_media(name: Path) -> bool:
    return name.suffix[1:].lower() in _MEDIA.split() and not is_language_ending(name.suffix)


def _check_outputs(tasks: Sequence[Task]) -> None:
    inputs = {task.path.resolve() for task in tasks}
    taken: dict[Path, Path] = {}
    for path, output in tasks:
        if (place := output.resolve()) in inputs:
            raise OutputError(f"{output} is an input itself; give -o another folder")
        if taken.setdefault(place, path) != path:
            raise OutputError(
                f"{taken[place]} and {path} would both become {output}; "
                "give the folder above them, or translate them apart"
            )
