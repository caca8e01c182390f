"""The details of a segment's pairs, and the columns that are drawn from them.

A segment whose pairs have none has none of these arrays.
"""

import zlib
from collections.abc import Iterator, Sequence
from itertools import repeat
from typing import Any

import numpy as np

from corpora.units.codes import as_written, codes_of, outline
from corpora.units.details import Details, Heading, decoded
from indexer.errors import DamagedIndexError
from indexer.store.arrays import U32, ArrayFile, Arrays
from indexer.store.texts import Blocks, compress_blocks

_NONE = np.zeros(0, np.uint32)


def unit_contents(records: Sequence[bytes]) -> tuple[Arrays, dict[str, Any]]:
    """The arrays and facts for the encoded details of each pair."""
    if not any(records):
        return {}, {}
    dates, authors = np.zeros((2, len(records)), np.uint32)
    names, keys, parts, heading = {"": 0}, set(), [], Heading()
    for pair, record in enumerate(records):
        if not record:
            continue
        details = decoded(record, heading)
        dates[pair], author = details.change()
        authors[pair] = names.setdefault(author, len(names))
        parts += [pair] if details.is_part else []
        for side, (segment, *_) in enumerate(details.variants):
            if codes_of(segment):
                keys |= {(_key(side, spelt(segment)), pair) for spelt in (as_written, outline)}
    coded = np.array(sorted(keys), np.uint32).reshape(-1, 2)
    arrays = compress_blocks("details", records) | {
        "dates": dates if dates.any() else _NONE,
        "authors": authors if authors.any() else _NONE,
        "parts": np.array(parts, np.uint32),
        "coded_keys": coded[:, 0],
        "coded_pairs": coded[:, 1],
    }
    return arrays, {"authors": list(names)}


class Units:
    def __init__(self, file: ArrayFile, pairs: int) -> None:
        self._path = file.path
        self._size = pairs
        self._blocks = Blocks(file, "details", pairs, 1) if "details" in file else None

        def array(name: str) -> U32:
            return file.array(name, np.uint32) if self._blocks else _NONE

        self._dates, self._authors, self.parts = array("dates"), array("authors"), array("parts")
        self._keys, self._coded = array("coded_keys"), array("coded_pairs")
        self.author_names: list[str] = file.fact("authors") if self._blocks else [""]
        fits = {len(self._dates), len(self._authors)} <= {0, pairs}
        file.require(fits and len(self._keys) == len(self._coded), "its details are out of step")

    def __bool__(self) -> bool:
        return self._blocks is not None

    @property
    def dates(self) -> U32:
        """For each pair, in seconds since 1970, or 0."""
        return self._dates if len(self._dates) else np.broadcast_to(np.uint32(0), self._size)

    @property
    def authors(self) -> U32:
        """For each pair, a place in `author_names`."""
        return self._authors if len(self._authors) else np.broadcast_to(np.uint32(0), self._size)

    @property
    def has_codes(self) -> bool:
        return len(self._keys) > 0

    def record(self, pair: int) -> bytes:
        return self._blocks.record(pair)[0] if self._blocks else b""

    def records(self) -> Iterator[bytes]:
        return self._blocks.fields() if self._blocks else repeat(b"", self._size)

    def details(self, record: bytes, heading: Heading | None) -> Details | None:
        try:
            return decoded(record, heading or Heading()) if record or heading else None
        except (ValueError, TypeError, IndexError) as error:
            raise DamagedIndexError(self._path, "its details are unreadable") from error

    def coded_like(self, side: int, text: str) -> list[int]:
        """The pairs with codes that may be written so, or have this outline."""
        key = np.uint32(_key(side, text))
        begin, end = self._keys.searchsorted(key), self._keys.searchsorted(key, "right")
        return [pair for pair in self._coded[begin:end].tolist() if pair < self._size]


def _key(side: int, text: str) -> int:
    return zlib.crc32(text.strip().encode(errors="replace"), side)
