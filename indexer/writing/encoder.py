"""Text in, token ids out: first a shard's own ids, and then the index's."""

from array import array
from collections.abc import Container, Iterable, Sequence

import numpy as np

from corpora.shortcuts import marked_word
from corpora.tokens import Kind, Tokenizer
from indexer.runs import run_positions
from indexer.store.arrays import U32
from indexer.store.columns import UNLINKED, Column
from indexer.store.segment import SPACED
from indexer.store.vocabulary import FIRST_WORD, MARKED, SEPARATOR, Vocabulary
from indexer.writing._chunks import ChunkNumbers

_MOST_CHUNKS = 400_000
_MOST_NEW_WORDS = 200_000  # in a dictionary, before they are packed


class Encoder:
    """Tokenises each distinct chunk once. NumPy does the rest."""

    def __init__(self, language: str, version: int, marked: Container[str]) -> None:
        self._tokenizer = Tokenizer(language, version, marked.__contains__)
        self.ids: dict[str, int] = {}
        self.kinds = array("B")  # of each key in `ids`
        self._forget_chunks()

    def encode(self, texts: Sequence[str]) -> Column:
        if len(self._offsets) > _MOST_CHUNKS:
            self._forget_chunks()
        chunks = self._chunks.of(texts, self._tokenizer.plain, self._add_chunk)
        offsets = np.frombuffer(self._offsets, np.int64)
        begins = offsets[chunks]
        places = run_positions(begins, offsets[chunks + 1] - begins)
        return Column(
            np.frombuffer(self._words, np.uint32)[places],
            np.frombuffer(self._shapes, np.uint8)[places],
            np.full(len(places), UNLINKED, np.uint8),
        )

    def _add_chunk(self, chunk: str) -> int:
        spaced = SPACED
        for _, key, kind, case, _, before in self._tokenizer.split_chunk(chunk):
            if key not in self.ids:
                self.ids[key] = FIRST_WORD + len(self.ids)
                self.kinds.append(kind)
            self._words.append(self.ids[key])
            self._shapes.append(case | (SPACED if before else spaced))
            spaced = 0
        self._offsets.append(len(self._words))
        return len(self._offsets) - 2

    def _forget_chunks(self) -> None:
        self._chunks = ChunkNumbers()
        self._words = array("I", [SEPARATOR])
        self._shapes = array("B", [0])
        self._offsets = array("q", [0, 1])


class GrowingVocabulary:
    """One language's words, as the shards' are merged into them."""

    def __init__(self, vocabulary: Vocabulary, language: str, version: int) -> None:
        self._vocabulary = vocabulary
        self._new_ids: dict[str, int] = {}
        self._new_kinds: list[Kind] = []
        stored = map(vocabulary.__getitem__, vocabulary.starting_with(MARKED).tolist())
        self.marked = {key.removeprefix(MARKED) for key in stored}
        self._tokenizer = Tokenizer(language, version, self.marked.__contains__)

    def merge(self, keys: Iterable[str], kinds: Iterable[int]) -> U32:
        """The index's id for each of an encoder's."""
        return np.array([*range(FIRST_WORD), *map(self._id, keys, kinds)], np.uint32)

    def learn_marked_words(self, texts: Sequence[str], translations: Sequence[str]) -> None:
        """`Sa_ve` gets an entry in the vocabulary, and from then on is read as `Save`.

        What has come as an identifier stays one, so that no stored text changes its tokens. That
        depends on the order of the texts, so it is settled before they are shared out.
        """
        if self._tokenizer.version == 1:
            return
        doubtful = [pair for pair in zip(texts, translations, strict=True) if "_" in pair[0]]
        for text, translation in doubtful:
            word = marked_word(text, translation)
            if word and self._known_id(word.lower()) is None:
                self._id(MARKED + word, Kind.WORD)
                self.marked.add(word)
        for text, _ in doubtful:
            for token in self._tokenizer(text):
                if "_" in token.key:
                    self._id(token.key, token.kind)

    def vocabulary(self) -> Vocabulary:
        """With every word met so far."""
        if self._new_ids:
            words = dict(zip(self._new_ids, self._new_kinds, strict=True))
            self._vocabulary = self._vocabulary.extended(words)
            self._new_ids, self._new_kinds = {}, []
        return self._vocabulary

    def _known_id(self, key: str) -> int | None:
        return self._new_ids.get(key) or self._vocabulary.id_of(key)

    def _id(self, key: str, kind: int) -> int:
        if (word := self._known_id(key)) is None:
            if len(self._new_ids) >= _MOST_NEW_WORDS:
                self.vocabulary()
            word = self._new_ids[key] = len(self._vocabulary) + len(self._new_ids)
            self._new_kinds.append(Kind(kind))
        return word
