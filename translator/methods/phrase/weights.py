"""The weight of each of the decoder's features."""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from indexer.snapshot import Snapshot
from translator.methods.phrase.decoder._sentence import Feature

FEATURES = tuple(feature.name.lower() for feature in Feature)[:-1]
FIXED = {"unfaithful": -1.0, "reversed": -1.0}  # costs that tuning may not trade for BLEU
DEFAULTS_FILE = Path(__file__).with_name("weights.json")

_JOINT_COST_PER_WORD = 3.5  # chosen on dev files


@cache
def default_weights() -> Mapping[str, float]:
    weights: dict[str, float] = json.loads(DEFAULTS_FILE.read_bytes())
    return weights


def weights_for(snapshot: Snapshot, side: int) -> Mapping[str, float]:
    """The index's own weights for a direction, if it was tuned, or else the defaults."""
    stored = snapshot.manifest.weights.get(snapshot.languages[side])
    return _upgraded(stored) if stored else default_weights()


def _upgraded(stored: Mapping[str, float]) -> dict[str, float]:
    """Format 1 also weighed a joint model. Without its cost a word, drafts would grow long."""
    weights = {name: stored.get(name, default) for name, default in default_weights().items()}
    weights["words"] -= _JOINT_COST_PER_WORD * stored.get("joint_model", 0.0)
    return weights


def as_vector(weights: Mapping[str, float]) -> list[float]:
    return [FIXED.get(name, weights.get(name, 0.0)) for name in FEATURES]
