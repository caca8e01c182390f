"""The order in which pairs are linked: passes over a sample and the corpus, cut into waves."""

import math
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from numpy.typing import NDArray

from indexer.links import settings
from indexer.links._linker import Linker
from indexer.links.settings import Stage
from indexer.links.sides import LinkSide
from indexer.store.columns import MAX_LINKED_TOKENS

Pairs = NDArray[np.int64]

_LEAST_CELLS_FOR_A_THREAD = 10_000
_PARTS_PER_THREAD = 8  # so that a thread that is held up leaves its work to the others


def count_cells(first: LinkSide, second: LinkSide) -> NDArray[np.int64]:
    """The work that each pair takes, or 0 for a pair that cannot be linked."""
    heights, widths = first.lengths(), second.lengths()
    fits = (np.minimum(heights, widths) > 0) & (np.maximum(heights, widths) <= MAX_LINKED_TOKENS)
    return np.where(fits, (heights + settings.MARGIN) * (widths + settings.MARGIN), 0)


def train(
    linker: Linker,
    cells: NDArray[np.int64],
    *,
    informed: bool,
    passes: float | None = None,
    jobs: int,
) -> None:
    """Link every pair that has cells. The model stands still in a wave, so `jobs` is not felt."""

    def relink(parts: Iterator[Pairs], stage: Stage) -> None:
        for part in parts:
            linker.relink(part, stage)

    with ThreadPoolExecutor(max(jobs - 1, 1)) as pool:
        for stage, wave in schedule(cells, informed, passes):
            threads = min(jobs, int(cells[wave].sum()) // _LEAST_CELLS_FOR_A_THREAD)
            parts = iter(_split(wave, cells, _PARTS_PER_THREAD * threads if threads > 1 else 1))
            linker.forget(wave)
            running = [pool.submit(relink, parts, stage) for _ in range(threads - 1)]
            relink(parts, stage)
            for future in running:
                future.result()
            linker.learn(wave)


def schedule(
    cells: NDArray[np.int64], informed: bool, passes: float | None = None
) -> Iterator[tuple[Stage, Pairs]]:
    """The waves in order. An `informed` model starts from many known links, and needs no sample."""
    # Shuffled, because a rare word's sentences lie together and must learn from each other.
    # RandomState's stream is frozen, so links do not change with NumPy's version.
    pairs = np.random.RandomState(0).permutation(np.flatnonzero(cells))
    if not len(pairs):
        return
    total = int(cells.sum())
    plan: list[tuple[Stage, Pairs]] = []
    if not informed:
        sample = pairs[: math.ceil(len(pairs) * settings.SAMPLE_CELLS / total)]
        # One wave: if the first pairs could teach the next, their chance meetings would stick.
        yield settings.MODEL1, np.sort(sample)
        plan += [(settings.MODEL1, sample)] * (settings.MODEL1_PASSES - 1)
        plan += [(settings.HMM, sample)] * settings.SAMPLE_HMM_PASSES
    most = settings.MOST_INFORMED_PASSES if informed else settings.MOST_CORPUS_PASSES
    affordable = min(settings.CORPUS_CELLS / total, most)
    whole, part = divmod(passes or max(affordable, settings.LEAST_CORPUS_PASSES), 1)
    plan += [(settings.HMM, pairs)] * int(whole)
    plan.append((settings.HMM, pairs[: int(part * len(pairs))]))
    for stage, chosen in plan:
        count = max(settings.WAVES, int(cells[chosen].sum()) // settings.WAVE_CELLS)
        for wave in _split(chosen, cells, count):
            yield stage, np.sort(wave)


def _split(pairs: Pairs, cells: NDArray[np.int64], count: int) -> list[Pairs]:
    """At most `count` runs, of about the same number of cells."""
    if count == 1 or not len(pairs):
        return [pairs] if len(pairs) else []
    running = np.cumsum(cells[pairs])
    cuts = np.searchsorted(running, running[-1] * np.arange(1, count) // count, side="right")
    return [part for part in np.split(pairs, np.unique(cuts)) if len(part)]
