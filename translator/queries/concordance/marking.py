"""The tokens to highlight: a query's words, and those linked to them."""

from collections import defaultdict

import numpy as np

from indexer.phrases._spans import linked_spans
from indexer.reading import UNLINKED
from indexer.search.occurrences import Runs
from indexer.snapshot import Snapshot


def marked_tokens(
    snapshot: Snapshot, found: list[Runs], numbers: list[int]
) -> dict[tuple[int, int], set[int]]:
    """By pair number and side, the tokens' places in their sentence."""
    marked: dict[tuple[int, int], set[int]] = defaultdict(set)
    for side, segment, pairs, begins, ends in found:
        first_pair = snapshot.first_pairs[segment]
        for row in np.flatnonzero(np.isin(pairs + first_pair, numbers)):
            pair, begin, end = int(pairs[row]), int(begins[row]), int(ends[row])
            start, _ = snapshot.segments[segment].sides[side].sentence(pair)
            marked[first_pair + pair, side].update(range(begin - start, end - start))
            marked[first_pair + pair, 1 - side].update(
                _translation(snapshot, segment, side, pair, begin, end)
            )
    return marked


def _translation(
    snapshot: Snapshot, segment: int, side: int, pair: int, begin: int, end: int
) -> list[int]:
    """The whole linked span, or only the linked words if it reaches across other text."""
    sides = snapshot.segments[segment].sides
    other_start, _ = sides[1 - side].sentence(pair)
    spans = linked_spans(snapshot.view, segment, side, np.array([begin], np.uint32), end - begin)
    first, last, is_clean = spans[0].tolist()
    if is_clean or last - first <= end - begin + 2:
        return list(range(first - other_start, last - other_start))
    return [link for link in sides[side].links[begin:end].tolist() if link != UNLINKED]
