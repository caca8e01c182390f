"""An even share of the pairs, for the models that need not see them all."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from indexer.store.columns import Column
from indexer.store.segment import Segment


def share_within(segments: Sequence[Segment], most_tokens: int, source: int | None = None) -> float:
    return min(1.0, most_tokens / max(1, sum(_token_count(it, source) for it in segments)))


def _token_count(segment: Segment, source: int | None) -> int:
    if source is None:
        return segment.token_count
    return sum(int(np.diff(it.starts)[segment.sources == source].sum()) for it in segment.sides)


def sample_column(
    segments: Sequence[Segment], side: int, share: float, source: int | None = None
) -> Column:
    """An even share of the live sentences, with numbers and placeholders collapsed."""
    columns = []
    for segment in segments:
        sampled = np.diff(np.ceil(np.arange(len(segment) + 1) * share)) > 0
        if source is not None:
            sampled &= segment.sources == source
        columns.append(column_of(segment, sampled, side))
    return Column.joined(columns)


def column_of(segment: Segment, wanted: NDArray[np.bool_], side: int) -> Column:
    """Those of the wanted sentences that are live."""
    stored, wanted = segment.sides[side], wanted & segment.live()
    if segment.record.monolingual:
        wanted &= np.diff(stored.starts) > 1
    column = Column.of(stored, collapsed=True).select(wanted)
    segment.file.release_pages()
    return column
