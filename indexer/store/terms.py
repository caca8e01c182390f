"""Which stored pairs are terms: used inside sentences, and no sentences themselves."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from corpora.tokens import Kind
from indexer.store.manifest import Role, SourceRecord
from indexer.store.segment import Segment
from indexer.store.vocabulary import Vocabulary

LONGEST_TERM = 20  # tokens
LONGEST_CORRECTION = 6


def are_terms(
    segment: Segment, side: int, sources: Sequence[SourceRecord], vocabulary: Vocabulary
) -> NDArray[np.bool_]:
    """For each pair, read from `side`. A short correction is one, unless a mark closes it."""
    limits = dict.fromkeys((Role.TERM, Role.DEPRECATED), LONGEST_TERM)
    limits[Role.CORRECTION] = LONGEST_CORRECTION
    longest = np.array([limits.get(source.role, 0) for source in sources] + [0], np.uint8)
    if not longest.any():
        return np.zeros(len(segment), np.bool_)
    stored, longest = segment.sides[side], longest.take(segment.sources, mode="clip")
    lengths = np.diff(stored.starts) - 1
    found: NDArray[np.bool_] = segment.live() & (lengths > 0) & (lengths <= longest)
    corrections = np.flatnonzero(found & (longest == LONGEST_CORRECTION))
    last = stored.tokens.take(stored.starts[corrections + 1] - 2)
    found[corrections] = vocabulary.kinds.take(last, mode="clip") != Kind.MARK
    return found
