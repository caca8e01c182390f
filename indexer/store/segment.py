"""A segment: an immutable batch of pairs, with a suffix array for each language."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from indexer.errors import DamagedIndexError
from indexer.store._packed import PackedArray, byte_size
from indexer.store._sketch import sketch
from indexer.store._view import pairs_at
from indexer.store.arrays import U32, ArrayFile
from indexer.store.manifest import SegmentRecord
from indexer.store.suffixes import Skipped, SortedText
from indexer.store.texts import Texts
from indexer.store.units import Units
from indexer.store.vocabulary import Vocabulary

# These three have twins in _view.pxd.
CASE_BITS = 3
SPACED = 4
MARK_STEP = 32

_LINK_BLOCK = 64  # kernels read this many links at once


class Side:
    """One language of a segment. Its tokens run: separator, sentence, separator, sentence, ...

    `tokens` holds one id for all numbers and one for all placeholders, so that a phrase matches
    whatever number stands in it. The `literal_` arrays say which stood where.
    """

    def __init__(self, file: ArrayFile, side: int, pairs: int) -> None:
        self.starts: U32 = file.array(f"starts{side}", np.uint32, pairs + 1)
        self.links = file.array(f"links{side}", np.uint8, spare=_LINK_BLOCK)[:-_LINK_BLOCK]
        size = len(self.links)
        file.require(self.starts[-1] == size > pairs, "its sentences do not add up")
        self.shapes = _packed(file, f"shapes{side}", size)
        self.tokens = _packed(file, f"tokens{side}", size)
        self.suffixes = _packed(file, f"suffixes{side}", size)
        self.marks = file.array(f"marks{side}", np.uint32, -(-size // MARK_STEP))
        self.buckets = file.array(f"buckets{side}", np.uint32)
        self.literal_positions: U32 = file.array(f"literal_positions{side}", np.uint32)
        self.literal_words: U32 = file.array(
            f"literal_words{side}", np.uint32, len(self.literal_positions)
        )

    def __len__(self) -> int:
        return len(self.links)

    def sentence(self, pair: int) -> tuple[int, int]:
        """The positions at which a pair's tokens begin and end."""
        end = min(max(int(self.starts[pair + 1]), 1), len(self)) - 1
        return min(int(self.starts[pair]), end), end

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
    def __init__(
        self,
        folder: Path,
        record: SegmentRecord,
        vocabularies: Sequence[Vocabulary],
        trusted: bool = False,
    ) -> None:
        """Only the texts need `vocabularies`. A `trusted` file is not verified again."""
        self.record = record
        self.file = ArrayFile(folder, record.file, trusted)
        self.sources: U32 = self.file.array("sources", np.uint32)
        pairs = len(self.sources)
        self.file.require(pairs, "it holds no pairs")
        self.places: U32 = self.file.array("places", np.uint32, pairs)
        self.sides = (Side(self.file, 0, pairs), Side(self.file, 1, pairs))
        self.texts = Texts(self.file, pairs, partial(_sketch, self.sides, vocabularies))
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

    def sorted_text(self, side: int) -> SortedText:
        """Its live sentences. Monolingual text has none on the other side."""
        stored, skipped = self.sides[side], None
        if self.removed is not None or self.record.monolingual:
            dead = ~self.live()
            if self.record.monolingual:
                dead |= np.diff(stored.starts) <= 1
            skipped = Skipped(stored.starts, stored.marks, np.packbits(dead, bitorder="little"))
        return SortedText(stored.tokens, stored.suffixes, skipped)

    def are_live(self, pairs: NDArray[np.intp]) -> NDArray[np.bool_]:
        if self.removed is None:
            return np.ones(len(pairs), np.bool_)
        return np.asarray((self.removed[pairs >> 3] >> (pairs & 7)) & 1 == 0)


def marks_of(starts: U32, begin: int, end: int) -> U32:
    """The pair of every `MARK_STEP`th position from `begin`."""
    marked = np.arange(begin, end, MARK_STEP, dtype=np.uint32)
    return (starts.searchsorted(marked, "right") - 1).clip(0).astype(np.uint32)


def _sketch(
    sides: Sequence[Side], vocabularies: Sequence[Vocabulary], first: int, last: int
) -> bytes:
    runs = []
    for side, vocabulary in zip(sides, vocabularies, strict=True):
        begin, end = side.starts.item(first), side.starts.item(last)
        shapes = side.shapes.slice(begin, end).astype(np.uint8)
        runs.append((side.words(begin, end), shapes, *vocabulary.encoded()))
    return sketch(*runs)


def _packed(file: ArrayFile, name: str, length: int) -> PackedArray:
    try:
        if name not in file.fact("bits"):  # format 1 has a byte for each shape
            data = file.array(name, np.uint8, length, spare=byte_size(0, 8))
            return PackedArray(data, length, 8)
        return PackedArray(file.array(name, np.uint8), length, file.fact("bits")[name])
    except (ValueError, KeyError, TypeError, OverflowError) as error:
        raise DamagedIndexError(file.path, f"the array {name} has the wrong size") from error
