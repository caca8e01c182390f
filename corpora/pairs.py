"""The unit of parallel text."""

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from corpora.units.codes import Segment
    from corpora.units.details import Details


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

    @property
    def details(self) -> "Details | None":
        """All else that its file said of it."""
        return None

    def segment(self, side: int) -> "Segment":
        """One of its texts as the file had it, with its codes and the white space around it."""
        own = self.details.variants[side].segment if self.details else ()
        return own or (self.second if side else self.first,)

    def with_details(self, details: "Details | None") -> "Pair":
        if details is None:
            return self
        pair = _DetailedPair(*self)
        pair.kept = details
        return pair

    def swapped(self) -> "Pair":
        details = self.details and self.details.swapped()
        return Pair(self.second, self.first, self.file, self.place).with_details(details)


class _DetailedPair(Pair):
    """Programs unpack a pair into four values, so the details are no fifth field."""

    kept: "Details | None" = None

    @property
    def details(self) -> "Details | None":
        return self.kept

    def __repr__(self) -> str:
        return repr(Pair(*self))
