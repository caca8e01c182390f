"""The original text of a segment's pairs, compressed in blocks."""

import zlib
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from indexer.errors import DamagedIndexError
from indexer.store.arrays import ArrayFile, Arrays

_DELIMITER = b"\xff"  # occurs in no UTF-8 text
_BLOCK_BYTES = 10_000  # each example shown costs a block; smaller ones compress much worse
_COMPRESSION_LEVEL = 4
_CACHED_BLOCKS = 32


def encode_pair(first: str, second: str) -> bytes:
    return first.encode() + _DELIMITER + second.encode()


def compress_texts(encoded_pairs: Sequence[bytes]) -> Arrays:
    sizes = np.cumsum(np.fromiter(map(len, encoded_pairs), np.int64)) // _BLOCK_BYTES
    bounds = [0, *(np.flatnonzero(np.diff(sizes)) + 1).tolist(), len(encoded_pairs)]
    blocks = [
        zlib.compress(_DELIMITER.join(encoded_pairs[begin:end]), _COMPRESSION_LEVEL)
        for begin, end in pairwise(bounds)
    ]
    return {
        "text": np.frombuffer(b"".join(blocks), np.uint8),
        "text_offsets": np.cumsum([0, *map(len, blocks)], dtype=np.uint64),
        "text_first_pairs": np.array(bounds, np.uint32),
    }


class Texts:
    def __init__(self, file: ArrayFile, pairs: int) -> None:
        first_pairs = file.array("text_first_pairs", np.uint32)
        offsets = file.array("text_offsets", np.uint64, len(first_pairs))
        data = file.array("text", np.uint8)
        rising = len(first_pairs) > 1 and np.all(first_pairs[1:] > first_pairs[:-1])
        file.require(rising and first_pairs[0] == 0 and first_pairs[-1] == pairs, "text is lost")

        # A closure, so that no cycle keeps a deleted file mapped.
        def read_block(block: int) -> list[bytes]:
            try:
                pieces = zlib.decompress(data[offsets[block] : offsets[block + 1]].data)
            except zlib.error as error:
                raise DamagedIndexError(file.path, "its text cannot be unpacked") from error
            texts = pieces.split(_DELIMITER)
            expected = 2 * int(first_pairs[block + 1] - first_pairs[block])
            file.require(len(texts) == expected, "its text is out of step")
            return texts

        self._first_pairs = first_pairs
        self._read_block = read_block
        self._cached_block = lru_cache(_CACHED_BLOCKS)(read_block)

    def __getitem__(self, pair: int) -> tuple[str, str]:
        block = int(self._first_pairs.searchsorted(np.uint32(pair), "right")) - 1
        at = 2 * (pair - int(self._first_pairs[block]))
        texts = self._cached_block(block)
        return texts[at].decode(errors="replace"), texts[at + 1].decode(errors="replace")

    def __iter__(self) -> Iterator[tuple[str, str]]:
        for block in range(len(self._first_pairs) - 1):
            texts = (text.decode(errors="replace") for text in self._read_block(block))
            yield from zip(texts, texts, strict=True)
