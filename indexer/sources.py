"""Which of an index's sources a user means by a name."""

import os
from fnmatch import fnmatchcase
from pathlib import Path, PurePath

from indexer.errors import NothingMatchedError
from indexer.snapshot import Snapshot

STREAM = "stream"  # the mark of a pipe

_NAMES_SHOWN = 5


def folder_mark(file: Path) -> str:
    """It tells files of one name apart, and does not give away where they lie."""
    if not any(map(os.path.isfile, (file, *file.parents))):  # a parent may be its archive
        return STREAM
    import hashlib  # slow to load, and every query imports this module

    return hashlib.sha256(os.fsencode(os.path.realpath(file.parent))).hexdigest()[:12]


def sources_named(snapshot: Snapshot, wanted: str) -> list[int]:
    """`wanted` is a source's name as `info` lists it, a file behind it, or a pattern with `*`."""
    sources = snapshot.manifest.sources
    live = [number for number, count in enumerate(snapshot.source_counts) if count]
    fits = {number: _fit(sources[number].name, wanted) for number in live}
    if not any(map(any, fits.values())):
        known = list(dict.fromkeys(sources[number].name for number in live))
        listed = ", ".join(known[:_NAMES_SHOWN]) + ", ..." * (len(known) > _NAMES_SHOWN)
        raise NothingMatchedError(
            f"no pair comes from {wanted}; `locution info` lists the sources ({listed or 'none'})"
        )
    here = folder_mark(Path(wanted)) if os.path.isfile(wanted) else None  # noqa: PTH113
    ranks = {
        sources[number].name: (sources[number].folder == here, *fit)
        for number, fit in sorted(fits.items(), key=lambda own: sources[own[0]].folder == here)
        if any(fit)
    }
    best = max(ranks.values())
    return [number for number in live if ranks.get(sources[number].name) == best]


def _fit(name: str, wanted: str) -> tuple[bool, int, bool]:
    """Whether it is that very name, how many parts of a path agree, and whether all of its do.

    `train.{pl,en}.gz` answers to either of its files, under any folder.
    """
    head, brace, rest = name.partition("{")
    choices, _, tail = rest.partition("}")
    files = [name, *(head + choice + tail for choice in choices.split(","))] if brace else [name]
    wanted_parts = PurePath(wanted).parts
    for file in files:
        parts = PurePath(file).parts
        shared = min(len(parts), len(wanted_parts))
        if name == wanted or (shared and parts[-shared:] == wanted_parts[-shared:]):
            return name == wanted, shared, shared == len(parts)
    pattern = wanted.replace(os.sep, "/")  # as names are stored on every system
    return False, int(any(fnmatchcase(file, pattern) for file in files)), False
