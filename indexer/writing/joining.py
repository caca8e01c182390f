"""Several segments as one, in little memory. Suffixes are merged, and the rest is put in a row."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import accumulate, chain
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from indexer.executors import Executor
from indexer.store._merging import SuffixMerger
from indexer.store._packed import PackedArray, byte_size
from indexer.store.arrays import U8, U32, Arrays, Streamed, stretches
from indexer.store.manifest import SegmentRecord
from indexer.store.segment import MARK_STEP, Segment, Side, marks_of
from indexer.store.suffixes import SortedText, partition
from indexer.store.texts import compress_blocks
from indexer.writing.workspace import Handle, Workspace

MOST_JOINED = 64  # segments at once, since each keeps a file open
MOST_TOKENS = 1 << 32  # in both languages, so that either's positions have 32 bits

_SUFFIXES_PER_STEP = 2_000_000
_SHAPE_BITS = 3

_Streams = dict[str, NDArray[Any] | Streamed]
Location = tuple[Path, SegmentRecord]


def location_of(segment: Segment) -> Location:
    """What another process needs to open it."""
    return segment.file.path.absolute().parent, segment.record


def opened(location: Location) -> Segment:
    """For a step, which reads no text, and only what its writer has verified."""
    return Segment(*location, vocabularies=(), trusted=True)


def joined(
    segments: Sequence[Segment], work: Workspace, executor: Executor
) -> tuple[_Streams, dict[str, Any]]:
    """The arrays and facts of the segment file. Removed pairs stay in it."""
    firsts = [0, *accumulate(map(len, segments))]
    arrays, facts = _units(segments, firsts)
    arrays["sources"] = _streamed(segments, firsts[-1], lambda _, segment: [segment.sources])
    arrays["places"] = _streamed(segments, firsts[-1], lambda _, segment: [segment.places])
    facts["bits"] = {}
    for side in (0, 1):
        suffixes = _merged_suffixes(segments, side, work, executor)
        own, bits = _side(segments, side, firsts, suffixes)
        arrays |= {f"{name}{side}": array for name, array in own.items()}
        facts["bits"] |= {f"{name}{side}": width for name, width in bits.items()}
    return arrays | _blocks("text", segments, [it.file.contents().arrays for it in segments]), facts


def merge_suffixes(
    work: Workspace, locations: Sequence[Location], side: int, words: range
) -> list[Handle]:
    """A step: the joined positions of the suffixes that begin with one of `words`, in order."""
    sides = [opened(location).sides[side] for location in locations]
    merger = SuffixMerger([SortedText(own.tokens, own.suffixes) for own in sides], words)
    offsets, found = _offsets(sides)[:-1], []
    while len(positions := merger.positions(offsets, _SUFFIXES_PER_STEP)):
        found.append(work.put({"positions": positions}))
    return found


def _merged_suffixes(
    segments: Sequence[Segment], side: int, work: Workspace, executor: Executor
) -> Iterator[U32]:
    """The steps run when the first are asked for, so only one side's are on the disk at a time."""
    sides = [segment.sides[side] for segment in segments]
    step = partial(merge_suffixes, work, list(map(location_of, segments)), side)
    ranges = partition([SortedText(it.tokens, it.suffixes) for it in sides], _SUFFIXES_PER_STEP)
    for segment in segments:
        segment.file.release_pages()
    yield np.array(_offsets(sides)[-1:], np.uint32)  # the last separator
    for handle in chain(*executor.map([partial(step, words) for words in ranges], light=True)):
        yield work.get(handle).arrays["positions"]
        work.drop([handle])


def _offsets(sides: Sequence[Side]) -> list[int]:
    """One's last separator is the next one's first."""
    return [0, *accumulate(len(side) - 1 for side in sides)]


def _side(
    segments: Sequence[Segment], side: int, firsts: Sequence[int], suffixes: Iterable[U32]
) -> tuple[_Streams, dict[str, int]]:
    sides = [segment.sides[side] for segment in segments]
    offsets = _offsets(sides)
    size, literals = offsets[-1] + 1, sum(len(own.literal_words) for own in sides)

    def by_token(read: Callable[[Side, int, int], NDArray[Any]]) -> Iterable[NDArray[Any]]:
        def pieces(at: int, _: Segment) -> Iterator[NDArray[Any]]:
            return (read(sides[at], *own) for own in stretches(at > 0, len(sides[at])))

        return _streamed(segments, size, pieces).pieces

    def marks(at: int, _: Segment) -> Iterator[U32]:
        begin = (-offsets[at] - 1) % MARK_STEP + 1 if at else 0
        for own in stretches(begin, len(sides[at])):
            yield marks_of(sides[at].starts, *own) + np.uint32(firsts[at])

    bits = {
        "shapes": _SHAPE_BITS,
        "tokens": max(own.tokens.bits for own in sides),
        "suffixes": max(1, (size - 1).bit_length()),
    }
    return {
        "starts": _streamed(
            segments, firsts[-1] + 1, lambda at, _: _moved(sides[at].starts[at > 0 :], offsets[at])
        ),
        "marks": _streamed(segments, -(-size // MARK_STEP), marks),
        "buckets": _buckets(sides),
        "links": Streamed(np.uint8, size, by_token(lambda own, begin, end: own.links[begin:end])),
        "literal_positions": _streamed(
            segments, literals, lambda at, _: _moved(sides[at].literal_positions, offsets[at])
        ),
        "literal_words": _streamed(segments, literals, lambda at, _: [sides[at].literal_words]),
        "shapes": _packed(by_token(lambda own, *run: own.shapes.slice(*run)), size, bits["shapes"]),
        "tokens": _packed(by_token(lambda own, *run: own.tokens.slice(*run)), size, bits["tokens"]),
        "suffixes": _packed(suffixes, size, bits["suffixes"]),
    }, bits


def _streamed(
    segments: Sequence[Segment],
    length: int,
    pieces: Callable[[int, Segment], Iterable[NDArray[Any]]],
    dtype: type[np.generic] = np.uint32,
) -> Streamed:
    def all_pieces() -> Iterator[NDArray[Any]]:
        for at, segment in enumerate(segments):
            for piece in pieces(at, segment):
                for begin, end in stretches(0, len(piece)):
                    yield piece[begin:end]
                    segment.file.release_pages()

    return Streamed(dtype, length, all_pieces())


def _moved(array: NDArray[Any], offset: int) -> Iterator[NDArray[Any]]:
    return (array[begin:end] + array.dtype.type(offset) for begin, end in stretches(0, len(array)))


def _packed(pieces: Iterable[U32], length: int, bits: int) -> Streamed:
    def packed() -> Iterator[U8]:
        left = np.zeros(0, np.uint32)
        for piece in pieces:
            values = np.concatenate((left, piece))
            whole = len(values) & ~7  # eight values end with a byte
            yield PackedArray.pack(values[:whole], bits).data[: whole * bits // 8]
            left = values[whole:]
        yield PackedArray.pack(left, bits).data

    return Streamed(np.uint8, byte_size(length, bits), packed())


def _buckets(sides: Sequence[Side]) -> U32:
    counts = np.zeros(0, np.int64)
    for side in sides:
        unpacked = (np.bincount(side.tokens.slice(*own)) for own in stretches(0, len(side)))
        for own in [np.diff(side.buckets)] if len(side.buckets) else unpacked:
            counts = np.pad(counts, (0, max(len(own) - len(counts), 0)))
            counts[: len(own)] += own
    counts[0] -= len(sides) - 1
    return np.concatenate(([0], np.cumsum(counts))).astype(np.uint32)


def _blocks(name: str, segments: Sequence[Segment], stored: Sequence[Arrays]) -> _Streams:
    """Compressed blocks depend on no ids and no positions, so they are copied as they are."""
    arrays: _Streams = {}
    for index, dtype in ((f"{name}_offsets", np.uint64), (f"{name}_first_pairs", np.uint32)):
        bases = [0, *accumulate(int(own[index][-1]) for own in stored)]
        pieces = [_moved(own[index][at > 0 :], bases[at]) for at, own in enumerate(stored)]
        length = 1 + sum(len(own[index]) - 1 for own in stored)
        arrays[index] = Streamed(dtype, length, chain(*pieces))
    size = sum(len(own[name]) for own in stored)
    return {name: _streamed(segments, size, lambda at, _: [stored[at][name]], np.uint8), **arrays}


def _units(segments: Sequence[Segment], firsts: Sequence[int]) -> tuple[_Streams, dict[str, Any]]:
    if not any(segment.units for segment in segments):
        return {}, {}
    stored = [
        own.file.contents().arrays if own.units else compress_blocks("details", [b""] * len(own))
        for own in segments
    ]
    names = {name: 0 for segment in segments for name in segment.units.author_names}
    numbers = {name: number for number, name in enumerate(names)}

    def authors(_: int, segment: Segment) -> Iterator[U32]:
        own = np.array([numbers[name] for name in segment.units.author_names], np.uint32)
        return (own[segment.units.authors[slice(*run)]] for run in stretches(0, len(segment)))

    def whole(name: str, offsets: Sequence[int]) -> U32:
        parts = zip(stored, offsets, strict=False)
        return np.concatenate([own[name] + np.uint32(by) for own, by in parts if name in own])

    keys, pairs = whole("coded_keys", [0] * len(stored)), whole("coded_pairs", firsts)
    order = np.lexsort((pairs, keys))
    return _blocks("details", segments, stored) | {
        "dates": _streamed(segments, firsts[-1], lambda _, segment: [segment.units.dates]),
        "authors": _streamed(segments, firsts[-1], authors),
        "parts": whole("parts", firsts),
        "coded_keys": keys[order],
        "coded_pairs": pairs[order],
    }, {"authors": list(names)}
