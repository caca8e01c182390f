"""The candidate translations of a development set, gathered over the rounds of tuning."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from indexer.parallel import run_all
from indexer.snapshot import Snapshot
from translator.methods.memory.sentences import Memory
from translator.methods.phrase.decoder._sentence import MOST_WORDS
from translator.methods.phrase.engine import Engine
from translator.methods.phrase.options import Limits
from translator.methods.phrase.source import Sentence, SourceReader
from translator.training._overlap import count_matches

Floats = NDArray[np.float32]
ORDER = 4

_CANDIDATES = 100
_MOST_KEPT = 400  # a sentence; the oldest go
_BATCH = 50


class Candidates(NamedTuple):
    features: Floats
    counts: Floats  # BLEU's: matches of each order, then n-grams of each order


class DevelopmentSet:
    def __init__(self, snapshot: Snapshot, side: int, pairs: Sequence[tuple[str, str]]) -> None:
        self._snapshot = snapshot
        self._side = side
        self._sentences: list[Sentence] = []
        self._references: list[list[int]] = []
        self.candidates: list[Candidates] = []
        self.recalled_counts = np.zeros(2 * ORDER)  # of lines that never reach the decoder
        self.reference_length = 0
        reader, memory = SourceReader(snapshot, side), Memory(snapshot, side)
        split_source, split_target = snapshot.tokenizers[side], snapshot.tokenizers[1 - side]
        for source, target in pairs:
            tokens = split_source(source)
            sentence = reader.read(tokens).sentence
            reference = [reader.target_id(token.key) for token in split_target(target)]
            if not reference or not 0 < len(sentence.words) <= MOST_WORDS:
                continue
            self.reference_length += len(reference)
            if recalled := memory.recall(source, tokens):
                words = [reader.target_id(token.key) for token in split_target(recalled[0].text)]
                lengths = np.array([len(words)], np.uint32)
                self.recalled_counts += _counts(np.array(words, np.uint32), lengths, reference)[0]
            else:
                self._sentences.append(sentence)
                self._references.append(reference)

    def __len__(self) -> int:
        return len(self._sentences)

    def decode(
        self, weights: Mapping[str, float], limits: Limits, jobs: int
    ) -> NDArray[np.float64]:
        """Gather more candidates. Returns BLEU's counts for the best ones."""
        engine = Engine(self._snapshot, self._side, weights, limits)
        tasks = [partial(self._decode, engine, begin) for begin in range(0, len(self), _BATCH)]
        fresh = [it for batch in run_all(tasks, jobs) for it in batch]
        self.candidates = list(map(_merged, fresh, self.candidates)) or fresh
        return np.asarray(self.recalled_counts + np.sum([it.counts[0] for it in fresh], axis=0))

    def _decode(self, engine: Engine, begin: int) -> list[Candidates]:
        with engine.decoder() as decoder:
            sentences = self._sentences[begin : begin + _BATCH]
            sizes, features, lengths, words = decoder.rank(sentences, _CANDIDATES)
        rows = np.cumsum(sizes)[:-1]
        counts = map(
            _counts,
            np.split(words, np.cumsum(lengths)[rows - 1]),
            np.split(lengths, rows),
            self._references[begin : begin + _BATCH],
        )
        return list(map(Candidates, np.split(features, rows), counts))


def _counts(words: NDArray[np.uint32], lengths: NDArray[np.uint32], reference: list[int]) -> Floats:
    totals = (lengths[:, None].astype(np.float32) - np.arange(ORDER, dtype=np.float32)).clip(0)
    return np.hstack((count_matches(words, lengths, reference), totals))


def _merged(fresh: Candidates, old: Candidates) -> Candidates:
    features, counts = (np.concatenate(it) for it in zip(fresh, old, strict=True))
    fingerprints = features @ np.sqrt(np.arange(2.0, features.shape[1] + 2))
    kept = np.sort(np.unique(fingerprints.round(6), return_index=True)[1])[:_MOST_KEPT]
    return Candidates(features[kept], counts[kept])
