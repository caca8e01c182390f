"""Fitting an index's own weights, and keeping them only if they do better."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain

from corpora.tokens import tokenize
from indexer import Index
from indexer.parallel import run_all
from indexer.snapshot import Snapshot
from translator.errors import TuningError
from translator.methods.phrase.method import PhraseMethod
from translator.methods.phrase.weights import default_weights, weights_for
from translator.training.bleu import bleu_metric
from translator.training.candidates import DevelopmentSet
from translator.training.risk import fit

_ROUNDS = 5
_PULL = 0.015  # towards the default weights
_MOST_WORDS = 30_000  # source tokens; this bounds the time
_BATCH = 50  # lines

Example = tuple[str, str]  # a source line and its reference translation


@dataclass(frozen=True)
class Tuning:
    """What `Translator.tune` found. Both scores are sacreBLEU on the pairs that it used."""

    source: str
    target: str
    pairs: int
    bleu_before: float  # with the weights that were in use
    bleu_after: float  # with the fitted ones
    stored: bool


def tune(index: Index, side: int, examples: Iterable[Example], jobs: int) -> Tuning:
    snapshot = index.snapshot()
    sample = even_sample(_usable(examples), _MOST_WORDS)
    development = DevelopmentSet(snapshot, side, sample)
    if not len(development):
        raise TuningError(
            "there is nothing to tune on, as every line is in the index already or is too long; "
            "give sentences that were held out of the index"
        )
    # From the defaults each time, so that tuning twice gives the same weights.
    fitted = fit([development], default_weights(), rounds=_ROUNDS, pull=_PULL, jobs=jobs)
    before = _bleu(snapshot, side, weights_for(snapshot, side), sample, jobs)
    after = _bleu(snapshot, side, fitted, sample, jobs)
    source, target = snapshot.languages[side], snapshot.languages[1 - side]
    if after > before:
        index.store_weights(source, fitted)
    return Tuning(source, target, len(sample), before, after, stored=after > before)


def even_sample(examples: Sequence[Example], most_words: int) -> list[Example]:
    """Examples from all over the set, with about `most_words` source tokens at most."""
    words = sum(len(tokenize(source)) for source, _ in examples)
    if words <= most_words:
        return list(examples)
    count = max(1, len(examples) * most_words // words)
    return [examples[at * len(examples) // count] for at in range(count)]


def _usable(examples: Iterable[Example]) -> list[Example]:
    stripped = ((source.strip(), reference.strip()) for source, reference in examples)
    if not (usable := list(filter(all, stripped))):
        raise TuningError("there is no pair with text on both sides to tune on; check the input")
    return usable


def _bleu(
    snapshot: Snapshot,
    side: int,
    weights: Mapping[str, float],
    examples: Sequence[Example],
    jobs: int,
) -> float:
    sources, references = zip(*examples, strict=True)
    method = PhraseMethod(snapshot, side, weights=weights)
    batches = (sources[at : at + _BATCH] for at in range(0, len(sources), _BATCH))
    drafts = chain.from_iterable(run_all([partial(method.translate, it) for it in batches], jobs))
    metric = bleu_metric(snapshot.languages[1 - side])
    return float(metric.corpus_score([draft.text for draft in drafts], [references]).score)
