"""Classes of words that stand in like places: a stand-in for parts of speech in any language."""

import numpy as np

from indexer.models._exchange import Exchange
from indexer.store.arrays import U8, U32
from indexer.store.vocabulary import FIRST_WORD, SEPARATOR, Vocabulary

CLASS_COUNT = 128  # has a twin in the decoder
UNSEEN = 0  # the class of words that came later, and of those too rare to place

_SEPARATOR_CLASS = 1
_FIRST_FREE_CLASS = 2
_SWEEPS = 4
_RARE = 3  # occurrences, up to which words with one ending move together
_ENDING = 3


def cluster_words(tokens: U32, vocabulary: Vocabulary) -> U8:
    """The class of each word of the vocabulary."""
    counts = np.bincount(tokens, minlength=len(vocabulary))
    leaders = np.arange(len(counts), dtype=np.uint32)
    by_ending: dict[str, int] = {}
    rare = np.flatnonzero(counts[FIRST_WORD:] <= _RARE) + FIRST_WORD
    leaders[rare] = [by_ending.setdefault(vocabulary[it][-_ENDING:], it) for it in rare.tolist()]
    weights = np.bincount(leaders, counts, len(counts))
    weights[SEPARATOR] = 0
    movable = np.argsort(-weights, kind="stable")[: np.count_nonzero(weights > 1)]
    classes = np.full(len(counts), UNSEEN, np.uint8)
    classes[SEPARATOR] = _SEPARATOR_CLASS
    free = CLASS_COUNT - _FIRST_FREE_CLASS
    classes[movable] = _FIRST_FREE_CLASS + np.minimum(np.arange(len(movable)), free - 1)
    exchange = Exchange(leaders[tokens], classes, CLASS_COUNT)
    for _ in range(_SWEEPS):
        exchange.sweep(movable.astype(np.uint32), _FIRST_FREE_CLASS)
    return classes[leaders]


def class_text(tokens: U32, classes: U8) -> U32:
    """The text that a class model learns from. Separators stay."""
    ids = np.append(classes, np.uint8(UNSEEN)).astype(np.uint32) + np.uint32(1)
    ids[SEPARATOR] = SEPARATOR
    return ids.take(tokens, mode="clip")
