"""How files are read."""

from collections.abc import Callable
from dataclasses import dataclass

__all__ = ["ReadOptions"]


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    format: str | None = None  # by default, each file's ending or content decides
    encoding: str | None = None  # of files without a byte order mark; by default, detected
    repair: bool = True  # of mojibake
    unreviewed: bool = False  # whether to read fuzzy entries and drafts too
    notify: Callable[[str], None] | None = None  # gets guesses and warnings, a sentence each
