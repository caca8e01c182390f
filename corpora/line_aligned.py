"""Two files in which line n of one translates line n of the other."""

import hashlib
from collections import Counter
from collections.abc import Iterator
from itertools import chain, takewhile, zip_longest
from pathlib import Path

from corpora.errors import CorpusError
from corpora.pairs import Pair
from corpora.source import Source, as_source

__all__ = ["LineAlignedCorpus"]


class LineAlignedCorpus:
    """A `Corpus` with one file for each language."""

    def __init__(
        self,
        files: tuple[Source | Path, Source | Path],
        languages: tuple[str, str],
        labels: tuple[str, str] = ("", ""),
    ) -> None:
        self.sources = as_source(files[0]), as_source(files[1])
        self.languages = languages
        self.labels = labels  # the languages that the names give, with their regions

    @property
    def name(self) -> str:
        first, second = (source.name.split(".") for source in self.sources)
        head = _shared_start(first[:-1], second[:-1])
        first, second = first[len(head) :], second[len(head) :]
        tail = _shared_start(first[:0:-1], second[:0:-1])[::-1]
        middles = (".".join(parts[: len(parts) - len(tail)]) for parts in (first, second))
        return ".".join([*head, "{" + ",".join(middles) + "}", *tail])

    def digest(self) -> str:
        both = hashlib.sha256()
        for source, hint in self._sides():
            side = hashlib.sha256()
            for lines in source.line_batches(hint):
                side.update(("\n".join(lines) + "\n").encode())
            both.update(side.digest())
        return both.hexdigest()

    def __iter__(self) -> Iterator[Pair]:
        name = self.name
        rows = zip_longest(*(source.lines(hint) for source, hint in self._sides()))
        for place, (first, second) in enumerate(rows, 1):
            if first is None or second is None:
                surplus = chain([(first, second)], rows)
                blank = Counter(not (one or other or "").strip() for one, other in surplus)
                if not blank[False]:
                    return  # blank lines at the end put nothing out of step
                shorter, longer = place - 1, place - 1 + blank.total()
                counts = (shorter, longer) if first is None else (longer, shorter)
                raise self._unequal_lengths(*counts)
            yield Pair(first.strip(), second.strip(), name, place)

    def _sides(self) -> list[tuple[Source, tuple[str, ...]]]:
        """Each file with the languages to expect in it: names come from the other side too."""
        return [(self.sources[0], self.languages), (self.sources[1], self.languages[::-1])]

    def _unequal_lengths(self, first_count: int, second_count: int) -> CorpusError:
        first, second = (source.label for source in self.sources)
        return CorpusError(
            f"{first} has {first_count} line{'' if first_count == 1 else 's'} but {second} has "
            f"{second_count}; pair their sentences first with `locution align sentences`"
        )


def _shared_start(first: list[str], second: list[str]) -> list[str]:
    both = zip(first, second, strict=False)
    return [part for part, _ in takewhile(lambda parts: parts[0] == parts[1], both)]
