"""`scripts/benchmark confidence`. It reads dev files alone."""

import json
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import click
import numpy as np
from numpy.typing import NDArray
from sacrebleu.metrics.chrf import CHRF

from benchmarks.data import Task, data_option, every_task
from benchmarks.translation import Trial
from indexer.parallel import usable_cores
from translator.evaluation.faithfulness.summary import rank_correlation
from translator.methods.phrase.confidence import SIGNALS, WEIGHTS_FILE, signals
from translator.methods.phrase.decoder._sentence import MOST_WORDS
from translator.methods.phrase.engine import Engine
from translator.methods.phrase.method import PhraseMethod
from translator.methods.phrase.options import Limits
from translator.methods.phrase.source import SourceReader
from translator.methods.phrase.weights import default_weights

Floats = NDArray[np.float64]

_RIDGE = 0.03


class _Sample(NamedTuple):
    corpus: str
    signals: Floats
    scores: Floats


@click.command()
@data_option
@click.option("--write", is_flag=True, help="Make them the defaults.")
def confidence(folder: Path, write: bool) -> None:
    """Fit the weights of a draft's confidence to sentence chrF, across all corpora."""
    with TemporaryDirectory(prefix="locution-", ignore_cleanup_errors=True) as scratch:
        trial = Trial(folder, "dev", Path(scratch), usable_cores())
        samples = {task.name: sample(trial, task) for task in every_task(folder, "dev")}
    click.echo("Rank correlation with weights fitted on the other corpora:")
    for name, own in samples.items():
        weights = fitted([other for other in samples.values() if other.corpus != own.corpus])
        correlation = rank_correlation((own.signals @ weights).tolist(), own.scores.tolist())
        click.echo(f"{name:18} {correlation or 0:.2f}")
    if write:
        named = dict(zip(SIGNALS, fitted(list(samples.values())).round(5).tolist(), strict=True))
        WEIGHTS_FILE.write_text(json.dumps(named, indent=1) + "\n", encoding="utf-8")


def sample(trial: Trial, task: Task) -> _Sample:
    snapshot = trial.translator(task).index.snapshot()
    side = snapshot.side_of(task.source)
    method, reader, metric = PhraseMethod(snapshot, side), SourceReader(snapshot, side), CHRF()
    sources, references = (trial.lines(task, "dev", code) for code in (task.source, task.target))
    rows, scores = [], []
    with Engine(snapshot, side, default_weights(), Limits()).decoder() as decoder:
        for source, reference in zip(sources, references, strict=True):
            tokens = snapshot.tokenizers[side](source)
            if 0 < len(tokens) <= MOST_WORDS // 2 and method.recall(source) is None:
                reading = reader.read(tokens)
                [(outlook, paths)] = decoder.decode([reading.sentence], 1)
                rows.append(signals(reading, outlook, paths[0]))
                draft = method.translate([source])[0]
                scores.append(metric.sentence_score(draft.text, [reference]).score / 100)
    return _Sample(task.corpus, np.array(rows, np.float64), np.array(scores))


def fitted(samples: Sequence[_Sample]) -> Floats:
    """Ridge regression within each task, since a user compares the drafts of one job."""
    inputs = np.vstack([_centred(own.signals) for own in samples])
    scores = np.concatenate([_centred(own.scores) for own in samples])
    scales = np.linalg.norm(inputs, axis=0) + 1e-6
    inputs /= scales
    weights = np.linalg.solve(inputs.T @ inputs + _RIDGE * np.eye(len(scales)), inputs.T @ scores)
    weights /= scales
    weights[0] = np.mean([np.mean(own.scores - own.signals @ weights) for own in samples])
    return np.asarray(weights, np.float64)


def _centred(values: Floats) -> Floats:
    return np.asarray((values - values.mean(axis=0)) / np.sqrt(len(values)))
