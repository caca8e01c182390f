"""A bounded share of the live pairs, as flat arrays."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from indexer.reading import Column, Segment
from indexer.runs import run_positions
from indexer.snapshot import Snapshot
from translator.methods.meanings.language import Place

Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]
Floats = NDArray[np.float64]

_MOST_TOKENS = 2_000_000  # of both languages together
_RUN = 32  # neighbouring pairs are taken together, so that a topic stays a burst
_PAIRS_A_WORD = 12
_MOST_SOUGHT_PAIRS = 20_000


class Sample(NamedTuple):
    """`columns` hold one id for all numbers. The other arrays have an entry for each pair."""

    columns: tuple[Column, Column]  # the source first
    starts: Ints  # in the source column
    segments: Ints
    pairs: Ints
    stored_starts: Ints

    def places(self, positions: Ints, length: int) -> list[Place]:
        """Where runs of the source column stand in the index."""
        rows = self.starts.searchsorted(positions, "right") - 1
        begins = positions - self.starts[rows] + self.stored_starts[rows]
        fields = self.segments[rows], self.pairs[rows], begins, begins + length
        return list(map(Place, *(field.tolist() for field in fields)))


def draw_sample(snapshot: Snapshot, side: int, sought: Sequence[int] = ()) -> Sample:
    """Evenly spread runs of pairs, and some pairs for each sought word. Needs a live pair."""
    tokens = sum(
        segment.token_count * segment.live_count / len(segment) for segment in snapshot.segments
    )
    share = min(1.0, _MOST_TOKENS / tokens)
    extra = _pairs_with(snapshot, side, sought) if share < 1 else {}
    parts = []
    seen = 0
    for number, segment in enumerate(snapshot.segments):
        live = np.flatnonzero(segment.live())
        runs = (seen + np.arange(len(live))) // _RUN
        seen += len(live)
        taken = live[np.floor(runs * share) > np.floor((runs - 1) * share)]
        parts.append((segment, np.union1d(taken, np.array(extra.get(number, []), np.intp))))
    source, target = (
        Column.joined([_column(*part, at) for part in parts]) for at in (side, 1 - side)
    )
    return Sample(
        (source, target),
        source.starts()[:-1].astype(np.intp),
        np.repeat(np.arange(len(parts)), [len(pairs) for _, pairs in parts]),
        np.concatenate([pairs for _, pairs in parts]),
        np.concatenate([segment.sides[side].starts[pairs] for segment, pairs in parts]).astype(
            np.intp
        ),
    )


def _pairs_with(snapshot: Snapshot, side: int, words: Sequence[int]) -> dict[int, list[int]]:
    """By segment. Rare words come first, as the even runs hold the common ones."""
    found: dict[int, list[int]] = {}
    for word in sorted(words, key=lambda word: snapshot.view.count(side, [word])):
        for hits in snapshot.hits(side, [word], _PAIRS_A_WORD):
            found.setdefault(hits.segment, []).extend(hits.pairs.tolist())
        if sum(map(len, found.values())) >= _MOST_SOUGHT_PAIRS:
            break
    return found


def _column(segment: Segment, pairs: Ints, side: int) -> Column:
    stored = segment.sides[side]
    begins = stored.starts[pairs].astype(np.intp)
    positions = np.concatenate(([0], run_positions(begins, stored.starts[pairs + 1] - begins)))
    shapes = stored.shapes.take(positions).astype(np.uint8)
    return Column(stored.tokens.take(positions), shapes, stored.links[positions])
