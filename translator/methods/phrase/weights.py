"""The weight of each of the decoder's features."""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from indexer.snapshot import Snapshot
from translator.methods.phrase.decoder._sentence import Feature

FEATURES = tuple(feature.name.lower() for feature in Feature)[:-1]
DEFAULTS_FILE = Path(__file__).with_name("weights.json")


@cache
def default_weights() -> Mapping[str, float]:
    weights: dict[str, float] = json.loads(DEFAULTS_FILE.read_bytes())
    return weights


def weights_for(snapshot: Snapshot, side: int) -> Mapping[str, float]:
    """The index's own weights for a direction, if it was tuned, or else the defaults."""
    return snapshot.manifest.weights.get(snapshot.languages[side]) or default_weights()


def as_vector(weights: Mapping[str, float]) -> list[float]:
    return [weights.get(name, 0.0) for name in FEATURES]
