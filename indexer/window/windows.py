"""The windows of a phrase's occurrences, and what they hold."""

from collections.abc import Iterable
from weakref import WeakKeyDictionary

from indexer.snapshot import Hits, Snapshot
from indexer.store.arrays import U32
from indexer.window._bounds import window_bounds
from indexer.window._tally import Tally

DEFAULT_DELTA = 2

_WIDEST_DELTA = 2**32 - 1  # more than any segment's tokens
_word_widths: WeakKeyDictionary[Snapshot, list[U32]] = WeakKeyDictionary()


def window_spans(
    snapshot: Snapshot, side: int, hits: Hits, length: int, delta: int = DEFAULT_DELTA
) -> U32:
    """A row for each occurrence of `length` tokens of `side`: the begin and end of its window, as
    positions in the other side of the segment. It needs no word links.
    """
    return _bounds(snapshot, side, hits, length, delta)[:, :2]


def count_in_windows(
    snapshot: Snapshot, side: int, found: Iterable[Hits], length: int, delta: int, longest: int
) -> Tally:
    """For each n-gram of up to `longest` tokens, how many of the occurrences' windows hold it."""
    tally = Tally(longest)
    for hits in found:
        bounds = _bounds(snapshot, side, hits, length, delta)
        tally.add(snapshot.view, hits.segment, 1 - side, bounds)
    return tally


def _bounds(snapshot: Snapshot, side: int, hits: Hits, length: int, delta: int) -> U32:
    widths = _word_widths.get(snapshot)
    if widths is None:
        widths = _word_widths[snapshot] = [it.character_counts() for it in snapshot.vocabularies]
    delta = min(delta, _WIDEST_DELTA)
    own, other = widths[side], widths[1 - side]
    return window_bounds(
        snapshot.view, hits.segment, side, hits.positions, length, delta, own, other
    )
