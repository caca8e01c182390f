"""Text in, token ids out."""

from array import array
from collections.abc import Sequence
from itertools import chain

import numpy as np

from corpora.tokens import Kind, split_chunk
from indexer.store.columns import UNLINKED, Column
from indexer.store.segment import SPACED
from indexer.store.vocabulary import SEPARATOR, Vocabulary

_MOST_CHUNKS = 400_000
_END = ""  # no real chunk is empty


class Encoder(dict[str, int]):
    """Maps each distinct chunk to a number, and tokenises it only then. NumPy does the rest."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._new_words: dict[str, Kind] = {}
        self._forget_chunks()

    def encode(self, texts: Sequence[str]) -> Column:
        if len(self) > _MOST_CHUNKS:
            self._forget_chunks()
        pieces = chain([_END], chain.from_iterable([*text.split(), _END] for text in texts))
        chunks = np.fromiter(map(self.__getitem__, pieces), np.intp)
        offsets = np.frombuffer(self._offsets, np.int64)
        begins = offsets[chunks]
        lengths = offsets[chunks + 1] - begins
        places = np.repeat(begins - (np.cumsum(lengths) - lengths), lengths)
        places += np.arange(len(places))
        return Column(
            np.frombuffer(self._words, np.uint32)[places],
            np.frombuffer(self._shapes, np.uint8)[places],
            np.full(len(places), UNLINKED, np.uint8),
        )

    def vocabulary(self) -> Vocabulary:
        """The vocabulary with every word met so far."""
        if self._new_words:
            self._vocabulary = self._vocabulary.extended(self._new_words)
            self._new_words = {}
        self._forget_chunks()
        return self._vocabulary

    def __missing__(self, chunk: str) -> int:
        spaced = SPACED
        for token in split_chunk(chunk):
            word = self._ids.get(token.key)
            if word is None:
                word = self._ids[token.key] = self._id_of(token.key, token.kind)
            self._words.append(word)
            self._shapes.append(token.case | spaced)
            spaced = 0
        self._offsets.append(len(self._words))
        number = self[chunk] = len(self)
        return number

    def _id_of(self, key: str, kind: Kind) -> int:
        word = self._vocabulary.id_of(key)
        if word is None:
            word = len(self._vocabulary) + len(self._new_words)
            self._new_words[key] = kind
        return word

    def _forget_chunks(self) -> None:
        self.clear()
        self[_END] = 0
        self._words = array("I", [SEPARATOR])
        self._shapes = array("B", [0])
        self._offsets = array("q", [0, 1])
        if not self._new_words:
            self._ids: dict[str, int] = {}
