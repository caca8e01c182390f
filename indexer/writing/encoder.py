"""Text in, token ids out."""

from array import array
from collections.abc import Sequence

import numpy as np

from corpora.tokens import Kind, split_chunk
from indexer.store.columns import UNLINKED, Column
from indexer.store.segment import SPACED
from indexer.store.vocabulary import SEPARATOR, Vocabulary
from indexer.writing._chunks import ChunkNumbers

_MOST_CHUNKS = 400_000


class Encoder:
    """Tokenises each distinct chunk once. NumPy does the rest."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._new_words: dict[str, Kind] = {}
        self._ids: dict[str, int] = {}
        self._forget_chunks()

    def encode(self, texts: Sequence[str]) -> Column:
        if len(self._offsets) > _MOST_CHUNKS:
            self._forget_chunks()
        chunks = self._chunks.of(texts, self._add_chunk)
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
        self._ids = {}
        self._forget_chunks()
        return self._vocabulary

    def _add_chunk(self, chunk: str) -> int:
        spaced = SPACED
        for token in split_chunk(chunk):
            word = self._ids.get(token.key)
            if word is None:
                word = self._ids[token.key] = self._id_of(token.key, token.kind)
            self._words.append(word)
            self._shapes.append(token.case | spaced)
            spaced = 0
        self._offsets.append(len(self._words))
        return len(self._offsets) - 2

    def _id_of(self, key: str, kind: Kind) -> int:
        word = self._vocabulary.id_of(key)
        if word is None:
            word = len(self._vocabulary) + len(self._new_words)
            self._new_words[key] = kind
        return word

    def _forget_chunks(self) -> None:
        self._chunks = ChunkNumbers()
        self._words = array("I", [SEPARATOR])
        self._shapes = array("B", [0])
        self._offsets = array("q", [0, 1])
