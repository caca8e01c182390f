"""Text in, token ids out."""

from array import array
from collections.abc import Sequence

import numpy as np

from corpora.shortcuts import marked_word
from corpora.tokens import Kind, Tokenizer
from indexer.store.columns import UNLINKED, Column
from indexer.store.segment import SPACED
from indexer.store.vocabulary import MARKED, SEPARATOR, Vocabulary
from indexer.writing._chunks import ChunkNumbers

_MOST_CHUNKS = 400_000


class Encoder:
    """Tokenises each distinct chunk once. NumPy does the rest."""

    def __init__(self, vocabulary: Vocabulary, language: str, version: int) -> None:
        self._tokenizer = Tokenizer(language, version, lambda word: self._knows(MARKED + word))
        self._vocabulary = vocabulary
        self._new_words: dict[str, Kind] = {}
        self._ids: dict[str, int] = {}
        self._forget_chunks()

    def encode(self, texts: Sequence[str], translations: Sequence[str]) -> Column:
        if self._tokenizer.version > 1:
            self._learn_marked_words(texts, translations)
        if len(self._offsets) > _MOST_CHUNKS:
            self._forget_chunks()
        chunks = self._chunks.of(map(self._tokenizer.plain, texts), self._add_chunk)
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

    def _learn_marked_words(self, texts: Sequence[str], translations: Sequence[str]) -> None:
        """`Sa_ve` gets an entry in the vocabulary, and from then on is read as `Save`.

        What has been stored as an identifier stays one, so that no stored text changes its tokens.
        """
        for text, translation in zip(texts, translations, strict=True):
            word = marked_word(text, translation) if "_" in text else None
            if word and not self._knows(word.lower()):
                self._id(MARKED + word, Kind.WORD)

    def _knows(self, key: str) -> bool:
        return key in self._new_words or self._vocabulary.id_of(key) is not None

    def _add_chunk(self, chunk: str) -> int:
        spaced = SPACED
        for token in self._tokenizer.split_chunk(chunk):
            self._words.append(self._ids.get(token.key) or self._id(token.key, token.kind))
            self._shapes.append(token.case | (SPACED if token.before else spaced))
            spaced = 0
        self._offsets.append(len(self._words))
        return len(self._offsets) - 2

    def _id(self, key: str, kind: Kind) -> int:
        word = self._ids.get(key) or self._vocabulary.id_of(key)
        if word is None:
            word = len(self._vocabulary) + len(self._new_words)
            self._new_words[key] = kind
        self._ids[key] = word
        return word

    def _forget_chunks(self) -> None:
        self._chunks = ChunkNumbers()
        self._words = array("I", [SEPARATOR])
        self._shapes = array("B", [0])
        self._offsets = array("q", [0, 1])
