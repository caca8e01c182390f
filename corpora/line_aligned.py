"""Two files in which line n of one translates line n of the other."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile, zip_longest
from pathlib import Path

from corpora.errors import CorpusError
from corpora.lines import read_line_batches, read_lines
from corpora.pairs import Pair

__all__ = ["LineAlignedCorpus"]


@dataclass(frozen=True)
class LineAlignedCorpus:
    """A `Corpus` with one file for each language."""

    paths: tuple[Path, Path]
    languages: tuple[str, str]

    @property
    def name(self) -> str:
        first, second = (path.name.split(".") for path in self.paths)
        head = _shared_start(first[:-1], second[:-1])
        first, second = first[len(head) :], second[len(head) :]
        tail = _shared_start(first[:0:-1], second[:0:-1])[::-1]
        middles = (".".join(parts[: len(parts) - len(tail)]) for parts in (first, second))
        return ".".join([*head, "{" + ",".join(middles) + "}", *tail])

    def digest(self) -> str:
        both = hashlib.sha256()
        for path in self.paths:
            side = hashlib.sha256()
            for lines in read_line_batches(path):
                side.update(("\n".join(lines) + "\n").encode())
            both.update(side.digest())
        return both.hexdigest()

    def __iter__(self) -> Iterator[Pair]:
        name = self.name
        rows = zip_longest(*map(read_lines, self.paths))
        for place, (first, second) in enumerate(rows, 1):
            if first is None or second is None:
                shorter, longer = place - 1, place + sum(1 for _ in rows)
                counts = (shorter, longer) if first is None else (longer, shorter)
                raise self._unequal_lengths(*counts)
            yield Pair(first.strip(), second.strip(), name, place)

    def _unequal_lengths(self, first_count: int, second_count: int) -> CorpusError:
        first, second = self.paths
        return CorpusError(
            f"{first} has {first_count} line{'' if first_count == 1 else 's'} but {second} has "
            f"{second_count}; pair their sentences first with `locution align sentences`"
        )


def _shared_start(first: list[str], second: list[str]) -> list[str]:
    both = zip(first, second, strict=False)
    return [part for part, _ in takewhile(lambda parts: parts[0] == parts[1], both)]
