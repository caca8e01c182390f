"""A file of text in one language, a sentence or a paragraph on each line."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass

from corpora.pairs import Pair
from corpora.source import Source

__all__ = ["MonolingualCorpus"]


@dataclass(frozen=True)
class MonolingualCorpus:
    """A `Corpus` whose pairs have text on `side` only. Blank lines are left out."""

    source: Source
    languages: tuple[str, str]
    side: int

    @property
    def name(self) -> str:
        return self.source.name

    def digest(self) -> str:
        content = hashlib.sha256(f"{self.languages[self.side]}\n".encode())
        for lines in self.source.line_batches([self.languages[self.side]]):
            content.update(("\n".join(lines) + "\n").encode())
        return content.hexdigest()

    def __iter__(self) -> Iterator[Pair]:
        name = self.name
        for place, line in enumerate(self.source.lines([self.languages[self.side]]), 1):
            if text := line.strip():
                yield Pair("", text, name, place) if self.side else Pair(text, "", name, place)
