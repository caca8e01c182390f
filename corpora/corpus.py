"""What every format of parallel text offers."""

from collections.abc import Iterator
from typing import Protocol

from corpora.pairs import Pair

__all__ = ["Corpus"]


class Corpus(Protocol):
    """A source of pairs that can be read more than once."""

    @property
    def name(self) -> str:
        """A short name for display, such as `train.{pl,en}.gz`."""

    @property
    def languages(self) -> tuple[str, str]:
        """The languages of `Pair.first` and `Pair.second`."""

    def digest(self) -> str:
        """A hash of the content, to notice the same text under any name or compression."""

    def __iter__(self) -> Iterator[Pair]:
        """The pairs, read lazily and stripped. Those with an empty side are included.

        A `CorpusError` can come at any point, even after the last pair.
        """
