"""How likely two source words are to change places in translation, by their classes."""

import numpy as np
from numpy.typing import NDArray

from indexer.models.classes import CLASS_COUNT
from indexer.store.arrays import U8
from indexer.store.columns import UNLINKED, Column

BANDS = ((1,), (2, 3), (4, 6, 8))  # distances between the two words; the decoder has their twin
STEP = 0.0625

_TRUST = 8.0


def estimate_precedence(source: Column, classes: U8) -> NDArray[np.int8]:
    """Log odds in steps, by band, class of the earlier word, and class of the later."""
    kinds = classes.take(source.words, mode="clip").astype(np.uint16)
    sentences = np.cumsum(source.words == 0, dtype=np.uint32)
    linked = source.links != UNLINKED
    tables = []
    for band in BANDS:
        counts = np.zeros(2 * CLASS_COUNT**2)
        for gap in band:
            early, late = source.links[:-gap], source.links[gap:]
            usable = linked[:-gap] & linked[gap:] & (sentences[:-gap] == sentences[gap:])
            cells = (kinds[:-gap] * np.uint16(CLASS_COUNT) + kinds[gap:]) * 2 + (early > late)
            counts += np.bincount(cells[usable & (early != late)], minlength=len(counts))
        tables.append(_log_odds(counts.reshape(CLASS_COUNT, CLASS_COUNT, 2)))
    return np.ravel(np.round(np.array(tables) / STEP).clip(-127, 127).astype(np.int8))


def _log_odds(counts: NDArray[np.float64]) -> NDArray[np.float64]:
    """A rare pair of classes falls back on what each does with any other."""
    overall = _smoothed(counts.sum(axis=(0, 1)), np.array(-2.5))
    early, late = (_smoothed(counts.sum(axis=axis), overall) for axis in (1, 0))
    return _smoothed(counts, early[:, None] + late[None, :] - overall)


def _smoothed(counts: NDArray[np.float64], prior: NDArray[np.float64]) -> NDArray[np.float64]:
    swapped = _TRUST / (1 + np.exp(-prior))
    return np.asarray(np.log((counts[..., 1] + swapped) / (counts[..., 0] + _TRUST - swapped)))
