"""What a Unix shell does to file names, for Windows, whose shells leave it to the program."""

import glob
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

SHELL_EXPANDS = os.name != "nt"


class UserPath(click.Path):
    """`~` is the home folder, and a pattern that is an argument may stand for one file."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if not SHELL_EXPANDS and isinstance(value, str):
            value = os.path.expanduser(value)  # noqa: PTH111 (it keeps a final slash)
            if isinstance(param, click.Argument) and param.nargs == 1:
                first, *others = _matches(value)
                if others:
                    self.fail(f"{value} fits {len(others) + 1} files; name one", param, ctx)
                value = first
        return super().convert(value, param, ctx)


def expand_wildcards(
    _context: click.Context, _parameter: click.Parameter, paths: Sequence[Path]
) -> tuple[Path, ...]:
    """The callback of a parameter that takes any number of files."""
    if SHELL_EXPANDS:
        return tuple(paths)
    return tuple(Path(name) for path in paths for name in _matches(str(path)))


def _matches(name: str) -> list[str]:
    """A pattern that fits nothing stays, and is reported as a missing file."""
    if "*" not in name and "?" not in name:
        return [name]
    # Brackets are no wildcards on Windows, and are common in names.
    return sorted(glob.glob(name.replace("[", "[[]"), recursive=True)) or [name]  # noqa: PTH207
