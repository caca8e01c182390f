"""An even share of the pairs, for the models that need not see them all."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from indexer.runs import run_positions
from indexer.store.arrays import stretches
from indexer.store.columns import Column
from indexer.store.segment import Segment


def share_within(segments: Sequence[Segment], most_tokens: int, source: int | None = None) -> float:
    return min(1.0, most_tokens / max(1, sum(_token_count(it, source) for it in segments)))


def _token_count(segment: Segment, source: int | None) -> int:
    if source is None:
        return segment.token_count
    return sum(
        int(np.diff(side.starts[begin : end + 1])[segment.sources[begin:end] == source].sum())
        for side in segment.sides
        for begin, end in stretches(0, len(segment))
    )


def sample_column(
    segments: Sequence[Segment], side: int, share: float, source: int | None = None
) -> Column:
    """An even share of the live sentences, with numbers and placeholders collapsed."""
    columns = []
    for segment in segments:
        for begin, end in stretches(0, len(segment)):
            sampled = np.diff(np.ceil(np.arange(begin, end + 1) * share)) > 0
            if source is not None:
                sampled &= segment.sources[begin:end] == source
            columns.append(column_of(segment, begin + np.flatnonzero(sampled), side))
    return Column.joined(columns)


def column_of(segment: Segment, pairs: NDArray[np.intp], side: int) -> Column:
    """The sentences of those of the pairs that are live."""
    stored, pairs = segment.sides[side], pairs[segment.are_live(pairs)]
    begins = stored.starts[pairs].astype(np.intp)
    lengths = (stored.starts[pairs + 1] - begins).clip(0)
    if segment.record.monolingual:
        lengths[lengths == 1] = 0
    positions = np.concatenate(([0], run_positions(begins, lengths)))
    shapes = stored.shapes.take(positions).astype(np.uint8)
    column = Column(
        stored.tokens.take(positions), shapes, stored.links.take(positions, mode="clip")
    )
    segment.file.release_pages()
    return column
