"""Removing pairs. They are marked at once; `optimize` takes their text off the disk."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from unicodedata import normalize

import numpy as np
from numpy.typing import NDArray

from corpora import Pair
from corpora.units.codes import as_written
from indexer.snapshot import Snapshot
from indexer.sources import sources_named
from indexer.store.manifest import Role
from indexer.store.segment import Segment
from indexer.writing.options import WriteOptions
from indexer.writing.transaction import transaction
from indexer.writing.writer import Writer

Selection = dict[Segment, NDArray[np.intp]]  # live pairs, by their numbers within segments

_EXAMPLES = 10


@dataclass(frozen=True)
class Removal:
    pairs: int
    text_lines: int  # of monolingual text
    examples: tuple[Pair, ...]  # the first few


def remove(
    folder: Path, select: Callable[[Snapshot], Selection], dry_run: bool, options: WriteOptions
) -> Removal:
    """The choice is made under the lock, so that no other commit can shift the numbers."""
    if dry_run:
        snapshot = Snapshot.open(folder)
        return _described(snapshot, whole_units(select(snapshot)))
    with transaction(folder, options.wait) as change:
        assert change.before is not None
        selection = whole_units(select(change.before))
        removal = _described(change.before, selection)
        if selection:
            writer = Writer(change, options)
            writer.remove(selection)
            writer.commit()
    return removal


def _described(snapshot: Snapshot, selection: Selection) -> Removal:
    numbers = [
        first + pair
        for first, segment in zip(snapshot.first_pairs, snapshot.segments, strict=False)
        if segment in selection
        for pair in selection[segment][:_EXAMPLES].tolist()
    ]
    sources = snapshot.manifest.sources
    texts = [number for number, source in enumerate(sources) if source.role == Role.TEXT]
    lines = sum(
        int(np.isin(part.sources[chosen], texts).sum()) for part, chosen in selection.items()
    )
    pairs = sum(map(len, selection.values())) - lines
    return Removal(pairs, lines, tuple(map(snapshot.pair, numbers[:_EXAMPLES])))


def by_origin(snapshot: Snapshot, wanted: str) -> Selection:
    sources = sources_named(snapshot, wanted)
    chosen = {
        segment: np.flatnonzero(np.isin(segment.sources, sources) & segment.live())
        for segment in snapshot.all_segments
    }
    return {segment: pairs for segment, pairs in chosen.items() if len(pairs)}


def by_pair(snapshot: Snapshot, first: str, second: str) -> Selection:
    """Every copy of exactly this pair."""
    texts = _comparable((first, second))
    numbers = dict.fromkeys((*snapshot.copies(0, first), *snapshot.coded_like(0, first)))
    pairs = ((number, snapshot.pair(number)) for number in sorted(numbers))
    return by_numbers(
        snapshot,
        (
            number
            for number, pair in pairs
            if texts
            in (_comparable(pair[:2]), _comparable(map(as_written, map(pair.segment, (0, 1)))))
        ),
    )


def _comparable(texts: Iterable[str]) -> list[str]:
    return [normalize("NFC", text.strip()) for text in texts]


def by_query(snapshot: Snapshot, side: int, query: str) -> Selection:
    from indexer.search.scoring import matching_pairs

    return by_numbers(snapshot, matching_pairs(snapshot, side, query))


def by_numbers(snapshot: Snapshot, numbers: Iterable[int]) -> Selection:
    chosen = defaultdict(list)
    for number in numbers:
        segment, pair = snapshot.locate(number)
        chosen[segment].append(pair)
    return {segment: np.array(pairs, np.intp) for segment, pairs in chosen.items()}


def whole_units(selection: Selection) -> Selection:
    """A long unit and the sentences that it was split into go together."""
    whole = dict(selection)
    for segment, pairs in selection.items():
        if len(parts := segment.units.parts):
            units = np.cumsum(~np.isin(np.arange(len(segment)), parts))
            whole[segment] = np.flatnonzero(np.isin(units, units[pairs]) & segment.live())
    return whole
