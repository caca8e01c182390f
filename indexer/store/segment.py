"""A segment: an immutable batch of pairs, with a suffix array for each language."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from indexer.errors import DamagedIndexError
from indexer.store._packed import PackedArray
from indexer.store._view import pairs_at
from indexer.store.arrays import U32, ArrayFile
from indexer.store.manifest import SegmentRecord
from indexer.store.texts import Texts
from indexer.store.units import Units

# These three have twins in _view.pxd.
CASE_BITS = 3
SPACED = 4
MARK_STEP = 32


class Side:
    """One language of a segment. Its tokens run: separator, sentence, separator, sentence, ...

    `tokens` holds one id for all numbers and one for all placeholders, so that a phrase matches
    whatever number stands in it. The `literal_` arrays say which stood where.
    """

    def __init__(self, file: ArrayFile, side: int, pairs: int) -> None:
        self.starts: U32 = file.array(f"starts{side}", np.uint32, pairs + 1)
        self.shapes = file.array(f"shapes{side}", np.uint8)
        size = len(self.shapes)
        file.require(self.starts[-1] == size > pairs, "its sentences do not add up")
        self.links = file.array(f"links{side}", np.uint8, size)
        self.tokens = _packed(file, f"tokens{side}", size)
        self.suffixes = _packed(file, f"suffixes{side}", size)
        self.marks = file.array(f"marks{side}", np.uint32, -(-size // MARK_STEP))
        self.buckets = file.array(f"buckets{side}", np.uint32)
        self.literal_positions: U32 = file.array(f"literal_positions{side}", np.uint32)
        self.literal_words: U32 = file.array(
            f"literal_words{side}", np.uint32, len(self.literal_positions)
        )

    def __len__(self) -> int:
        return len(self.shapes)

    def sentence(self, pair: int) -> tuple[int, int]:
        """The positions at which a pair's tokens begin and end."""
        end = min(max(int(self.starts[pair + 1]), 1), len(self)) - 1
        return min(int(self.starts[pair]), end), end

    def sentences(self, pairs: NDArray[np.intp]) -> Iterator[tuple[int, int]]:
        ends = self.starts[pairs + 1].clip(1, len(self)) - 1
        return zip(np.minimum(self.starts[pairs], ends).tolist(), ends.tolist(), strict=True)

    def words(self, begin: int, end: int) -> U32:
        """The ids from `begin` to `end`, numbers and placeholders under their own."""
        words = self.tokens.slice(begin, end)
        low, high = self.literal_positions.searchsorted(np.array([begin, end], np.uint32))
        if low < high and len(words):
            places = self.literal_positions[low:high] - np.uint32(begin)
            words.put(places, self.literal_words[low:high], mode="clip")
        return words

    def holds_literal(self, positions: U32, word: int) -> NDArray[np.bool_]:
        """For each position, whether the number or placeholder `word` stands there."""
        own = self.literal_positions[self.literal_words == word]
        if not len(own):
            return np.zeros(len(positions), np.bool_)
        return np.asarray(own.take(own.searchsorted(positions), mode="clip") == positions)

    def pairs_at(self, positions: U32) -> NDArray[np.intp]:
        return pairs_at(self.starts, self.marks, positions)


class Segment:
    def __init__(self, folder: Path, record: SegmentRecord) -> None:
        self.record = record
        self.file = ArrayFile(folder, record.file)
        self.sources: U32 = self.file.array("sources", np.uint32)
        pairs = len(self.sources)
        self.file.require(pairs, "it holds no pairs")
        self.places: U32 = self.file.array("places", np.uint32, pairs)
        self.sides = (Side(self.file, 0, pairs), Side(self.file, 1, pairs))
        self.texts = Texts(self.file, pairs)
        self.units = Units(self.file, pairs)
        self.removed = None
        self.live_count = pairs
        if record.removed:
            removed = ArrayFile(folder, record.removed)
            self.removed = removed.array("removed", np.uint8, -(-pairs // 8))
            self.live_count = int(np.count_nonzero(self.live()))

    def __len__(self) -> int:
        """The number of pairs, removed ones included."""
        return len(self.sources)

    @property
    def token_count(self) -> int:
        return len(self.sides[0]) + len(self.sides[1])

    def live(self) -> NDArray[np.bool_]:
        """For each pair, whether it has not been removed."""
        if self.removed is None:
            return np.ones(len(self), np.bool_)
        return ~np.unpackbits(self.removed, count=len(self), bitorder="little").view(np.bool_)

    def are_live(self, pairs: NDArray[np.intp]) -> NDArray[np.bool_]:
        if self.removed is None:
            return np.ones(len(pairs), np.bool_)
        return np.asarray((self.removed[pairs >> 3] >> (pairs & 7)) & 1 == 0)


def _packed(file: ArrayFile, name: str, length: int) -> PackedArray:
    try:
        return PackedArray(file.array(name, np.uint8), length, file.fact("bits")[name])
    except (ValueError, KeyError, TypeError, OverflowError) as error:
        raise DamagedIndexError(file.path, f"the array {name} has the wrong size") from error
