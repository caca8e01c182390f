"""The original text of a segment's pairs, compressed in blocks."""

import zlib
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from indexer.errors import DamagedIndexError
from indexer.store.arrays import ArrayFile, Arrays

_DELIMITER = b"\xff"  # occurs in no UTF-8 text
_BLOCK_BYTES = 10_240  # each example shown costs a block; smaller ones compress much worse
_COMPRESSION_LEVEL = 4
_CACHED_BLOCKS = 32


def encode_pair(first: str, second: str) -> bytes:
    return first.encode() + _DELIMITER + second.encode()


def compress_blocks(name: str, records: Sequence[bytes]) -> Arrays:
    """There is a record for each pair."""
    sizes = np.cumsum(np.fromiter(map(len, records), np.int64) + 1) // _BLOCK_BYTES
    bounds = [0, *(np.flatnonzero(np.diff(sizes)) + 1).tolist(), len(records)]
    blocks = [
        zlib.compress(_DELIMITER.join(records[begin:end]), _COMPRESSION_LEVEL)
        for begin, end in pairwise(bounds)
    ]
    return {
        name: np.frombuffer(b"".join(blocks), np.uint8),
        f"{name}_offsets": np.cumsum([0, *map(len, blocks)], dtype=np.uint64),
        f"{name}_first_pairs": np.array(bounds, np.uint32),
    }


class Blocks:
    """What `compress_blocks` wrote. Each record has `width` fields."""

    def __init__(self, file: ArrayFile, name: str, pairs: int, width: int) -> None:
        first_pairs = file.array(f"{name}_first_pairs", np.uint32)
        offsets = file.array(f"{name}_offsets", np.uint64, len(first_pairs))
        data = file.array(name, np.uint8)
        rising = len(first_pairs) > 1 and np.all(first_pairs[1:] > first_pairs[:-1])
        file.require(rising and first_pairs[0] == 0 and first_pairs[-1] == pairs, "text is lost")

        # A closure, so that no cycle keeps a deleted file mapped.
        def read_block(block: int) -> list[bytes]:
            try:
                pieces = zlib.decompress(data[offsets[block] : offsets[block + 1]].data)
            except zlib.error as error:
                raise DamagedIndexError(file.path, "its text cannot be unpacked") from error
            fields = pieces.split(_DELIMITER)
            expected = width * int(first_pairs[block + 1] - first_pairs[block])
            file.require(len(fields) == expected, "its text is out of step")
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
    def __init__(self, file: ArrayFile, pairs: int) -> None:
        self._blocks = Blocks(file, "text", pairs, 2)

    def __getitem__(self, pair: int) -> tuple[str, str]:
        first, second = self._blocks.record(pair)
        return first.decode(errors="replace"), second.decode(errors="replace")

    def __iter__(self) -> Iterator[tuple[str, str]]:
        texts = (text.decode(errors="replace") for text in self._blocks.fields())
        return zip(texts, texts, strict=True)
