"""The unit of parallel text."""

from typing import NamedTuple


class Pair(NamedTuple):
    """A text and its translation, in the order of the index's languages.

    `file` and `place` say where it came from; `place` counts lines or units from 1.
    """

    first: str
    second: str
    file: str = ""
    place: int = 0

    @property
    def origin(self) -> str:
        return f"{self.file}:{self.place}" if self.place else self.file
