"""The order in which pairs are linked: passes over a sample and the corpus, cut into waves."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from numpy.typing import NDArray

from indexer.links import settings
from indexer.links._linker import Linker
from indexer.links.settings import Stage

Pairs = NDArray[np.int64]

_LEAST_CELLS_FOR_A_THREAD = 10_000


def train(linker: Linker, cells: NDArray[np.int64], jobs: int) -> None:
    """Link every pair that has cells. The model stands still in a wave, so `jobs` is not felt."""
    with ThreadPoolExecutor(max(jobs - 1, 1)) as pool:
        for number, (stage, pairs) in enumerate(passes(cells)):
            for wave in waves(pairs, cells, number):
                threads = min(jobs, int(cells[wave].sum()) // _LEAST_CELLS_FOR_A_THREAD)
                own, *others = _split(wave, cells, max(threads, 1))
                linker.forget(wave)
                running = [pool.submit(linker.relink, part, stage) for part in others]
                linker.relink(own, stage)
                for future in running:
                    future.result()
                linker.learn(wave)


def passes(cells: NDArray[np.int64]) -> Iterator[tuple[Stage, Pairs]]:
    pairs = np.flatnonzero(cells)
    total = int(cells.sum())
    if not total:
        return
    sampled = max(min(len(pairs) * settings.SAMPLE_CELLS // total, len(pairs)), 1)
    sample = pairs[np.arange(sampled) * len(pairs) // sampled]
    for _ in range(settings.MODEL1_PASSES):
        yield settings.MODEL1, sample
    for _ in range(settings.SAMPLE_HMM_PASSES):
        yield settings.HMM, sample
    affordable = min(settings.CORPUS_CELLS // total, settings.MOST_CORPUS_PASSES)
    for _ in range(max(affordable, settings.LEAST_CORPUS_PASSES)):
        yield settings.HMM, pairs


def waves(pairs: Pairs, cells: NDArray[np.int64], seed: int) -> list[Pairs]:
    """Shuffled, because a rare word's sentences lie together and must learn from each other."""
    # RandomState's stream is frozen, so links do not change with NumPy's version.
    shuffled = np.random.RandomState(seed).permutation(pairs)
    count = max(settings.WAVES, int(cells[pairs].sum()) // settings.WAVE_CELLS)
    return [np.sort(wave) for wave in _split(shuffled, cells, count)]


def _split(pairs: Pairs, cells: NDArray[np.int64], count: int) -> list[Pairs]:
    """At most `count` runs, of about the same number of cells."""
    if count == 1:
        return [pairs]
    running = np.cumsum(cells[pairs])
    cuts = np.searchsorted(running, running[-1] * np.arange(1, count) // count, side="right")
    return [part for part in np.split(pairs, np.unique(cuts)) if len(part)]
