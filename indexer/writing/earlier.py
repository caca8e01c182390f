"""What an index holds already, as far as adding to it needs to know."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence

import numpy as np

from corpora import Pair
from indexer.snapshot import Snapshot
from indexer.store.manifest import Role

_RUNS = 20
_RUN_PAIRS = 50  # neighbours are stored together, so runs are far cheaper than single pairs
_TWO_ENDINGS = re.compile(r"\{([^{},]*),([^{},]*)\}")


def sample_pairs(snapshot: Snapshot) -> list[Pair]:
    """Pairs from all over the index."""
    total = snapshot.first_pairs[-1]
    pairs = []
    for begin in range(0, total, max(_RUN_PAIRS, total // _RUNS)):
        for number in range(begin, min(begin + _RUN_PAIRS, total)):
            segment, local = snapshot.locate(number)
            if segment.are_live(np.array([local]))[0]:
                pairs.append(Pair(*segment.texts[local]))
    return pairs


class EarlierVersions:
    """The pairs that files of the same name brought before, each as often as they did."""

    def __init__(self, snapshot: Snapshot, role: Role) -> None:
        self._snapshot = snapshot
        self._role = role
        self._files: dict[str, tuple[Sequence[int], list[int]]] = {}

    def claim(self, pair: Pair) -> bool:
        """Whether a stored pair is left that equals this one. It then counts as used."""
        if pair.file not in self._files:
            hashes, counts = np.unique(
                np.fromiter(self._hashes(pair.file), np.int64), return_counts=True
            )
            self._files[pair.file] = hashes.data, counts.tolist()
        stored, unclaimed = self._files[pair.file]
        if not stored:
            return False
        key = hash((pair.first, pair.second))
        at = bisect_left(stored, key)
        if at == len(stored) or stored[at] != key or not unclaimed[at]:
            return False
        unclaimed[at] -= 1
        return True

    def _hashes(self, name: str) -> Iterator[int]:
        names = (name, _TWO_ENDINGS.sub(r"{\2,\1}", name))
        sources = [
            number
            for number, source in enumerate(self._snapshot.manifest.sources)
            if source.name in names and source.role == self._role
        ]
        for segment in self._snapshot.all_segments if sources else ():
            for local in np.flatnonzero(np.isin(segment.sources, sources) & segment.live()).data:
                yield hash(segment.texts[local])
