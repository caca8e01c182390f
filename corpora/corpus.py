"""What every format of parallel text offers."""

import hashlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Protocol

from corpora.pairs import Pair
from corpora.source import Source

__all__ = ["Corpus", "FileCorpus"]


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


@dataclass(frozen=True)
class FileCorpus:
    """A `Corpus` in one file. Each call of `read` gives its pairs from the start."""

    source: Source
    languages: tuple[str, str]
    read: Callable[[], Iterator[Pair]]
    labels: tuple[str, str] = ("", "")  # the languages with their regions, if a header gives them
    # Only a termbase has these: the pairs with a term that must not be used.
    deprecated: Callable[[], Iterator[Pair]] | None = None

    @property
    def name(self) -> str:
        return self.source.name

    def digest(self) -> str:
        content = hashlib.sha256()
        for block in self.source.blocks():
            content.update(block)
        return content.hexdigest()

    def __iter__(self) -> Iterator[Pair]:
        for pair in self.read():
            yield pair if pair.details else Pair(pair.first.strip(), pair.second.strip(), *pair[2:])
