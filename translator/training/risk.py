"""Weights that raise the expected BLEU of the candidates (Smith and Eisner 2006).

Unlike the BLEU of the best candidates, it is smooth, so dozens of weights can be fitted to a few
hundred sentences without chasing noise.
"""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from translator.methods.phrase.options import Limits
from translator.methods.phrase.weights import FEATURES, FIXED, as_vector
from translator.training.candidates import ORDER, DevelopmentSet

Vector = NDArray[np.float64]

_STEPS = 60
_SHARPNESS = 2.0  # a factor on the scores, when they are turned into probabilities
_LEAST_SPREAD = 0.3
_DECIMALS = 4
_STEP_SIZE = 0.04
_SOFT_BREVITY = 200  # the kink of the brevity penalty is rounded over half a percent of length


def log_bleu(counts: Vector, reference_length: float) -> tuple[float, Vector]:
    """The logarithm of BLEU, and its gradient in the counts."""
    matches, totals = counts[:ORDER] + 0.1, counts[ORDER:] + 0.1
    shortfall = _SOFT_BREVITY * (reference_length / totals[0] - 1)
    value = np.log(matches / totals).mean() - np.logaddexp(0, shortfall) / _SOFT_BREVITY
    gradient = np.concatenate((1 / matches, -1 / totals)) / ORDER
    gradient[ORDER] += (1 + np.tanh(shortfall / 2)) / 2 * reference_length / totals[0] ** 2
    return float(value), gradient


class _Objective:
    def __init__(self, development: DevelopmentSet, fixed: Vector) -> None:
        self._development = development
        self._sizes = np.array([len(it.features) for it in development.candidates])
        self._starts = np.cumsum(self._sizes) - self._sizes
        self._counts = np.concatenate([it.counts for it in development.candidates])
        self._features = np.concatenate(
            [it.features - it.features.mean(axis=0) for it in development.candidates]
        )
        self._fixed_scores = self._features @ (_SHARPNESS * fixed).astype(np.float32)
        self.variances = np.square(self._features).mean(axis=0)

    def gradient(self, weights: Vector) -> Vector:
        scores = self._features @ weights.astype(np.float32) + self._fixed_scores
        odds = np.exp((scores - self._by_sentence(np.maximum, scores)).clip(-30))
        odds /= self._by_sentence(np.add, odds)
        counts = self._development.recalled_counts + odds @ self._counts
        slopes = log_bleu(counts, self._development.reference_length)[1]
        gains = self._counts @ slopes.astype(np.float32)
        gains -= self._by_sentence(np.add, odds * gains)
        return np.asarray((odds * gains) @ self._features, np.float64)

    def _by_sentence(self, reduction: np.ufunc, values: NDArray[np.float32]) -> NDArray[np.float32]:
        return np.repeat(reduction.reduceat(values, self._starts), self._sizes)


def fit(
    developments: Sequence[DevelopmentSet],
    start: Mapping[str, float],
    *,
    rounds: int,
    pull: float,
    jobs: int,
    fixed: Mapping[str, float] | None = None,
) -> dict[str, float]:
    """Decode and climb in turn, drawn back towards `start` with the strength `pull`."""
    fixed = dict(fixed or {})
    free = np.array([name not in fixed and name not in FIXED for name in FEATURES])
    weights = anchor = np.array(as_vector(start)) * free
    offsets = np.array(as_vector(fixed))

    def named() -> dict[str, float]:
        rounded = zip(FEATURES, weights.round(_DECIMALS).tolist(), strict=True)
        return {name: weight for name, weight in rounded if name not in FIXED} | fixed

    for _ in range(rounds):
        for development in developments:
            development.decode(named(), Limits(), jobs)
        objectives = [_Objective(development, offsets) for development in developments]
        weights = _climb(objectives, weights, anchor, pull, free)
    return named()


def _climb(
    objectives: list[_Objective],
    weights: Vector,
    anchor: Vector,
    pull: float,
    free: NDArray[np.bool_],
) -> Vector:
    """Adam, on features scaled to a like spread."""
    spreads = np.sqrt(np.mean([it.variances for it in objectives], axis=0)).clip(_LEAST_SPREAD)
    size = np.linalg.norm(anchor * spreads)
    momentum, energy = np.zeros_like(weights), np.zeros_like(weights)
    for step in range(1, _STEPS + 1):
        gradients = [it.gradient(_SHARPNESS * weights) for it in objectives]
        slope = free * _SHARPNESS * np.mean(gradients, axis=0) / spreads
        # Scaling all weights changes no translation, so the climb keeps their size.
        direction = weights * spreads / np.linalg.norm(weights * spreads)
        slope -= direction * (slope @ direction)
        slope -= pull * (weights - anchor) * spreads
        momentum = 0.8 * momentum + 0.2 * slope
        energy = 0.95 * energy + 0.05 * slope**2
        scale = np.sqrt((energy + 0.1 * energy.mean()) / (1 - 0.95**step)) + 1e-12
        weights = weights + _STEP_SIZE * (1 - step / (_STEPS + 1)) * momentum / scale / spreads
        weights *= size / np.linalg.norm(weights * spreads)
    return weights
