"""Quality against corpus size, from temporary indexes of nested random shares of the pairs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import compress
from tempfile import TemporaryDirectory

import numpy as np

from corpora import Pair
from indexer import WriteOptions
from indexer.parallel import usable_cores
from indexer.snapshot import Snapshot
from translator.api import Translator
from translator.evaluation.comparison import translations
from translator.evaluation.errors import EvaluationError
from translator.evaluation.examples import Examples
from translator.evaluation.significance import paired_bootstrap
from translator.training.bleu import bleu_metric

_DIVISORS = (16, 8, 4, 2, 1)
_SEED = 1
_SIGNIFICANT = 0.05


@dataclass(frozen=True)
class Point:
    pairs: int
    unknown_rate: float  # percent
    bleu: dict[str, float]  # by method


@dataclass(frozen=True)
class Trend:
    """What the last doubling of the corpus did for a method."""

    method: str
    gain: float
    p_value: float
    more_data_helps: bool


@dataclass(frozen=True)
class Curve:
    points: list[Point]
    trends: list[Trend]


def curve_sizes(pair_count: int) -> list[int]:
    if pair_count < _DIVISORS[0]:
        raise EvaluationError(f"a curve needs {_DIVISORS[0]} pairs or more in the index; add some")
    return [pair_count // divisor for divisor in _DIVISORS]


def random_share(snapshot: Snapshot, size: int) -> Iterator[Pair]:
    """`size` pairs in their stored order. A larger share holds every smaller one."""
    ranks = np.random.default_rng(_SEED).permutation(len(snapshot))
    return compress(snapshot.pairs(), ranks < size)


def learning_curve(
    snapshot: Snapshot,
    examples: Examples,
    methods: Sequence[str],
    jobs: int | None = None,
    progress: Callable[[str, int], None] | None = None,
) -> Curve:
    """The last point is indexed afresh too, or tuning and added text would pass for its gain."""
    bleu = bleu_metric(snapshot.languages[1 - examples.side])
    options = WriteOptions(jobs=jobs or usable_cores(), progress=progress)
    points, outputs = [], []
    for size in curve_sizes(len(snapshot)):
        with TemporaryDirectory(prefix="locution-curve-", ignore_cleanup_errors=True) as folder:
            part = Translator.create(folder, snapshot.languages)
            part.index.add(random_share(snapshot, size), options=options)
            if progress:
                progress("translating", size)
            outputs.append({it: translations(part, examples, it, jobs) for it in methods})
            unknown_rate = round(100 * examples.unknown_rate(part.index.snapshot()), 1)
            del part  # Windows cannot delete the folder while its files are mapped
        scores = {
            method: round(bleu.corpus_score(lines, [examples.references]).score, 1)
            for method, lines in outputs[-1].items()
        }
        points.append(Point(size, unknown_rate, scores))
    trends = []
    for method in methods:
        gain = round(points[-1].bleu[method] - points[-2].bleu[method], 1)
        half_and_whole = [it[method] for it in outputs[-2:]]
        [p_value], _ = paired_bootstrap(bleu, half_and_whole, examples.references)
        trends.append(Trend(method, gain, p_value, gain > 0 and p_value < _SIGNIFICANT))
    return Curve(points, trends)
