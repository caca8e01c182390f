"""The original text of a segment's pairs, compressed in blocks."""

import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from indexer.errors import DamagedIndexError
from indexer.store.arrays import ArrayFile, Arrays

DELIMITER = b"\xff"  # occurs in no UTF-8 text
# Each example shown costs a block. Without a sketch, smaller ones compress much worse.
_BLOCK_BYTES = 10_240
_SKETCHED_BLOCK_BYTES = 5_120
_COMPRESSION_LEVEL = 4
_SKETCHED_LEVEL = 7  # matches are long and few, so a thorough search is cheap
_CACHED_BLOCKS = 64

# A guess at the records from one pair up to another, which zlib takes as its preset dictionary.
Sketch = Callable[[int, int], bytes]


def encode_pair(first: str, second: str) -> bytes:
    return first.encode() + DELIMITER + second.encode()


def compress_blocks(name: str, records: Sequence[bytes], sketch: Sketch | None = None) -> Arrays:
    """There is a record for each pair."""
    size = _SKETCHED_BLOCK_BYTES if sketch else _BLOCK_BYTES
    sizes = np.cumsum(np.fromiter(map(len, records), np.int64) + 1) // size
    bounds = [0, *(np.flatnonzero(np.diff(sizes)) + 1).tolist(), len(records)]
    blocks = [
        _compressed(DELIMITER.join(records[begin:end]), sketch(begin, end) if sketch else b"")
        for begin, end in pairwise(bounds)
    ]
    return {
        name: np.frombuffer(b"".join(blocks), np.uint8),
        f"{name}_offsets": np.cumsum([0, *map(len, blocks)], dtype=np.uint64),
        f"{name}_first_pairs": np.array(bounds, np.uint32),
    }


def _compressed(data: bytes, guess: bytes) -> bytes:
    if not guess:
        return zlib.compress(data, _COMPRESSION_LEVEL)
    compressor = zlib.compressobj(_SKETCHED_LEVEL, zdict=guess)
    return compressor.compress(data) + compressor.flush()


class Blocks:
    """What `compress_blocks` wrote. Each record has `width` fields."""

    def __init__(
        self, file: ArrayFile, name: str, pairs: int, width: int, sketch: Sketch | None = None
    ) -> None:
        first_pairs = file.array(f"{name}_first_pairs", np.uint32)
        offsets = file.array(f"{name}_offsets", np.uint64, len(first_pairs))
        data = file.array(name, np.uint8)
        rising = len(first_pairs) > 1 and np.all(first_pairs[1:] > first_pairs[:-1])
        file.require(rising and first_pairs[0] == 0 and first_pairs[-1] == pairs, "text is lost")

        # A closure, so that no cycle keeps a deleted file mapped.
        def read_block(block: int) -> list[bytes]:
            begin, end = first_pairs[block : block + 2].tolist()
            unpacker = zlib.decompressobj(zdict=sketch(begin, end) if sketch else b"")
            try:
                pieces = unpacker.decompress(data[offsets[block] : offsets[block + 1]].data)
            except zlib.error as error:
                raise DamagedIndexError(file.path, "its text cannot be unpacked") from error
            fields = pieces.split(DELIMITER)
            file.require(
                unpacker.eof and len(fields) == width * (end - begin), "its text is out of step"
            )
            return fields

        self._width = width
        self._first_pairs = first_pairs
        self._read_block = read_block
        self._cached_block = lru_cache(_CACHED_BLOCKS)(read_block)

    def record(self, pair: int) -> list[bytes]:
        block = int(self._first_pairs.searchsorted(np.uint32(pair), "right")) - 1
        at = self._width * (pair - int(self._first_pairs[block]))
        return self._cached_block(block)[at : at + self._width]

    def fields(self) -> Iterator[bytes]:
        for block in range(len(self._first_pairs) - 1):
            yield from self._read_block(block)


class Texts:
    def __init__(self, file: ArrayFile, pairs: int, sketch: Sketch | None = None) -> None:
        self._blocks = Blocks(file, "text", pairs, 2, sketch)

    def __getitem__(self, pair: int) -> tuple[str, str]:
        first, second = self._blocks.record(pair)
        return first.decode(errors="replace"), second.decode(errors="replace")

    def __iter__(self) -> Iterator[tuple[str, str]]:
        texts = (text.decode(errors="replace") for text in self._blocks.fields())
        return zip(texts, texts, strict=True)
