"""How good a decoded draft is likely to be: a linear estimate of its chrF."""

import json
from collections.abc import Sequence
from functools import cache
from math import exp, log
from operator import mul
from pathlib import Path as FilePath

from translator.methods.phrase.paths import Outlook, Path
from translator.methods.phrase.source import Reading
from translator.methods.phrase.weights import FEATURES

SIGNALS = (
    "bias",
    "match",
    "match_squared",
    "agreement",
    "margin",
    "unknown_share",
    "any_unknown",
    "brevity",
    "log_length",
    "mean_probability",
    "log_probability",
    "least_probability",
    *FEATURES,  # for each word
)
WEIGHTS_FILE = FilePath(__file__).with_name("confidence.json")

_LEAST_PROBABILITY = 0.02
_HIGHEST = 0.94  # below a stored translation's
_WIDEST_MARGIN = 10


def signals(reading: Reading, outlook: Outlook, path: Path) -> list[float]:
    """In the order of `SIGNALS`. A long word weighs more, as it does in chrF."""
    tokens, size = reading.tokens, len(reading.tokens)
    widths = [max(tokens[step.end - 1].end - tokens[step.begin].start, 1) for step in path.steps]
    probabilities = [max(step.probability, _LEAST_PROBABILITY) for step in path.steps]
    width = sum(widths)
    return [
        1,
        outlook.similarity,
        outlook.similarity**2,
        outlook.agreement,
        min(outlook.margin, _WIDEST_MARGIN),
        sum(map(len, reading.unknown)) / width,
        bool(reading.unknown),
        1 / size,
        log(size),
        sum(map(mul, widths, probabilities)) / width,
        sum(map(mul, widths, map(log, probabilities))) / width,
        min(probabilities),
        *[total / (size + 1) for total in outlook.features],
    ]


def confidence(values: Sequence[float]) -> float:
    """The estimate, bent at both ends so that no two drafts tie at a limit."""
    estimate: float = sum(map(mul, _weights(), values))
    return _HIGHEST / (1 + exp(min(2.5 - 5 * estimate, 50)))


@cache
def _weights() -> list[float]:
    stored = json.loads(WEIGHTS_FILE.read_bytes())
    return [stored.get(name, 0.0) for name in SIGNALS]
