"""A file of text in one language, a sentence or a paragraph on each line."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from corpora.lines import read_line_batches, read_lines
from corpora.pairs import Pair

__all__ = ["MonolingualCorpus"]


@dataclass(frozen=True)
class MonolingualCorpus:
    """A `Corpus` whose pairs have text on `side` only. Blank lines are left out."""

    path: Path
    languages: tuple[str, str]
    side: int

    @property
    def name(self) -> str:
        return self.path.name

    def digest(self) -> str:
        content = hashlib.sha256(f"{self.languages[self.side]}\n".encode())
        for lines in read_line_batches(self.path):
            content.update(("\n".join(lines) + "\n").encode())
        return content.hexdigest()

    def __iter__(self) -> Iterator[Pair]:
        name = self.name
        for place, line in enumerate(read_lines(self.path), 1):
            if text := line.strip():
                yield Pair("", text, name, place) if self.side else Pair(text, "", name, place)
