"""Some or all of an index's pairs, as the text of a file."""

from collections.abc import Iterator

import numpy as np

from corpora import Pair
from corpora.export import as_tmx, as_tsv
from indexer.snapshot import Snapshot
from indexer.store.manifest import Role
from indexer.writing.removing import Selection, by_origin, by_query, whole_units


class Export:
    """`query` is in the language at `side`. Monolingual text and deprecated terms are no pairs."""

    def __init__(
        self, snapshot: Snapshot, origin: str | None, query: str | None, side: int = 0
    ) -> None:
        self._snapshot = snapshot
        self._chosen = {segment: segment.live() for segment in snapshot.segments}
        if origin is not None:
            self._limit(by_origin(snapshot, origin))
        if query is not None:
            self._limit(whole_units(by_query(snapshot, side, query)))
        for segment, chosen in self._chosen.items():
            chosen.put(segment.units.parts, False, mode="clip")

    def __len__(self) -> int:
        return sum(int(chosen.sum()) for chosen in self._chosen.values())

    @property
    def deprecated(self) -> int:
        """How many pairs are left out, as another tool would take them for good ones."""
        counts = zip(self._snapshot.manifest.sources, self._snapshot.source_counts, strict=True)
        return sum(count for source, count in counts if source.role == Role.DEPRECATED)

    @property
    def has_details(self) -> bool:
        return any(segment.units and chosen.any() for segment, chosen in self._chosen.items())

    def tsv(self) -> Iterator[str]:
        return as_tsv(self._pairs())

    def tmx(self, version: str) -> Iterator[str]:
        sources = {
            number
            for segment, chosen in self._chosen.items()
            for number in np.unique(segment.sources[chosen]).tolist()
        }
        headings = map(self._snapshot.heading, sorted(sources))
        headers = [heading.metadata for heading in headings if heading and any(heading.metadata)]
        return as_tmx(self._pairs(), self._snapshot.languages, version, headers)

    def _pairs(self) -> Iterator[Pair]:
        for segment, chosen in self._chosen.items():
            yield from (pair for _, pair in self._snapshot.entries(segment, chosen))

    def _limit(self, selection: Selection) -> None:
        for segment, chosen in self._chosen.items():
            chosen &= np.isin(np.arange(len(segment)), selection.get(segment, []))
