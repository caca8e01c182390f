"""How often each word occurs, read from the stored tokens."""

import numpy as np

from corpora.tokens import Kind
from indexer.snapshot import Snapshot

_PAIRS_AT_ONCE = 20_000


def word_counts(snapshot: Snapshot, side: int) -> dict[str, int]:
    """Words in lower case, without numbers, marks and removed pairs."""
    vocabulary = snapshot.vocabularies[side]
    size = len(vocabulary)
    counts = np.zeros(size, np.int64)
    for segment in snapshot.segments:
        stored, live = segment.sides[side], segment.live()
        for first in range(0, len(segment), _PAIRS_AT_ONCE):
            starts = stored.starts[first : first + _PAIRS_AT_ONCE + 1].astype(np.int64)
            words = stored.tokens.slice(int(starts[0]), int(starts[-1]))
            kept = live[first : first + _PAIRS_AT_ONCE].repeat(np.diff(starts))
            counts += np.bincount(words[kept], minlength=size)[:size]
        segment.file.release_pages()
    found = np.flatnonzero((counts > 0) & (vocabulary.kinds == Kind.WORD))
    return {vocabulary[word]: int(counts[word]) for word in found.tolist()}
