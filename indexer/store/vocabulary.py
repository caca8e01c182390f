"""One language's words and their ids. Ids never change until `optimize` starts afresh."""

from bisect import bisect_left
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from corpora.tokens import LITERALS, Kind, strip_accents
from indexer.store._words import SortedWords
from indexer.store.arrays import U8, U32, ArrayFile, Arrays

SEPARATOR = 0
NUMBER = 1
CODE = 2
FIRST_WORD = 3
MARKED = "_"  # begins an entry that no token has as its key: see `is_marked`

_CACHED_KEYS = 1 << 14
_ARRAYS = ("text", "offsets", "kinds", "order", "plain_order")
_IS_LITERAL = np.array([kind in LITERALS for kind in Kind])


class Vocabulary:
    def __init__(self, text: U8, offsets: U32, kinds: U8, order: U32, plain_order: U32) -> None:
        self._text = text
        self._bytes = text.data
        self._offsets = offsets
        self._offset_list = offsets.data  # indexing a memoryview is several times faster
        self.kinds = kinds
        self._order = order
        self._plain_order = plain_order
        self._sorted = SortedWords(text, offsets, order)
        self.id_of: Callable[[str], int | None] = lru_cache(_CACHED_KEYS)(self._sorted.find)

    @classmethod
    def empty(cls) -> "Vocabulary":
        none = np.zeros(0, np.uint32)
        kinds = np.array([Kind.MARK, Kind.NUMBER, Kind.CODE], np.uint8)
        return cls(np.zeros(0, np.uint8), np.zeros(FIRST_WORD + 1, np.uint32), kinds, none, none)

    @classmethod
    def open(cls, file: ArrayFile, side: int) -> "Vocabulary":
        kinds = file.array(f"kinds{side}", np.uint8)
        file.require(len(kinds) >= FIRST_WORD, "it lacks the reserved words")
        return cls(
            file.array(f"text{side}", np.uint8),
            file.array(f"offsets{side}", np.uint32, len(kinds) + 1),
            kinds,
            file.array(f"order{side}", np.uint32, len(kinds) - FIRST_WORD),
            file.array(f"plain_order{side}", np.uint32, len(kinds) - FIRST_WORD),
        )

    @classmethod
    def of(cls, arrays: Arrays, side: int) -> "Vocabulary":
        """From what `arrays` gave."""
        return cls(*(arrays[f"{name}{side}"] for name in _ARRAYS))

    def arrays(self, side: int) -> Arrays:
        own: list[NDArray[Any]] = [
            self._text,
            self._offsets,
            self.kinds,
            self._order,
            self._plain_order,
        ]
        return {f"{name}{side}": array for name, array in zip(_ARRAYS, own, strict=True)}

    def encoded(self) -> tuple[U8, U32]:
        """For kernels: all keys in UTF-8, and where each begins."""
        return self._text, self._offsets

    def __len__(self) -> int:
        return len(self.kinds)

    def __getitem__(self, word: int) -> str:
        """The key of a word. Reserved and unknown ids have an empty one."""
        if word >= len(self.kinds):
            return ""
        encoded = self._bytes[self._offset_list[word] : self._offset_list[word + 1]]
        return str(encoded, "utf-8", "replace")

    def is_marked(self, written: str) -> bool:
        """Whether the pairs have shown that `Sa_ve` is a word with a shortcut."""
        return self.id_of(MARKED + written) is not None

    def collapse(self, words: U32) -> U32:
        """Ids as the suffix arrays hold them: one for all numbers, one for all placeholders."""
        kinds = self.kinds.take(words, mode="clip")
        return np.where(_IS_LITERAL.take(kinds, mode="clip"), kinds, words)

    def starting_with(self, prefix: str) -> U32:
        encoded = _encode(prefix)
        return self._order[self._sorted.rank(encoded) : self._sorted.rank(encoded + b"\xff")]

    def ending_with(self, suffix: str) -> U32:
        encoded, ends = _encode(suffix), self._offsets[1:]
        words = np.flatnonzero(np.diff(self._offsets) >= len(encoded))
        for back, byte in enumerate(reversed(encoded), 1):
            words = words[self._text.take(ends[words] - back, mode="clip") == byte]
        return words.astype(np.uint32)

    def spelled_like(self, key: str) -> list[int]:
        """The words that equal `key` once both have lost their diacritics."""
        plain, order = strip_accents(key), self._plain_order.data
        begin = end = bisect_left(order, plain, key=self._plain)
        while end < len(order) and self._plain(order[end]) == plain:
            end += 1
        return list(order[begin:end])

    def character_counts(self) -> U32:
        """The length of each word in characters."""
        leading = np.concatenate(([0], np.cumsum((self._text & 0xC0) != 0x80)))
        return np.diff(leading.take(self._offsets, mode="clip")).astype(np.uint32)

    def extended(self, new_words: Mapping[str, Kind]) -> "Vocabulary":
        """This vocabulary with more words, whose ids follow on in the mapping's order."""
        keys = list(new_words)
        encoded = [_encode(key) for key in keys]
        ends = np.cumsum([len(key) for key in encoded], dtype=np.uint32) + self._offsets[-1]
        plain_order = self._plain_order.data
        return Vocabulary(
            np.concatenate((self._text, np.frombuffer(b"".join(encoded), np.uint8))),
            np.concatenate((self._offsets, ends)),
            np.concatenate((self.kinds, np.fromiter(new_words.values(), np.uint8))),
            self._inserted(self._order, keys, lambda key: self._sorted.rank(_encode(key))),
            self._inserted(
                self._plain_order,
                [strip_accents(key) for key in keys],
                lambda plain: bisect_left(plain_order, plain, key=self._plain),
            ),
        )

    def _inserted(self, order: U32, keys: list[str], rank: Callable[[str], int]) -> U32:
        by_key = sorted(range(len(keys)), key=keys.__getitem__)
        ranks = np.array([rank(keys[index]) for index in by_key], np.intp)
        return np.insert(order, ranks, np.array(by_key, np.uint32) + len(self))

    def _plain(self, word: int) -> str:
        return strip_accents(self[word])


def _encode(key: str) -> bytes:
    return key.encode("utf-8", "surrogatepass")
