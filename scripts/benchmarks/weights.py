"""`scripts/benchmark weights`, `features` and `beams`. They read dev files alone."""

import json
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import numpy as np

from benchmarks.data import Task, data_option, read_tasks
from benchmarks.translation import Trial
from indexer.parallel import usable_cores
from translator.methods.phrase.options import DEFAULT_BEAM, Limits, PhraseOptions
from translator.methods.phrase.weights import DEFAULTS_FILE, FEATURES, default_weights
from translator.training.candidates import DevelopmentSet
from translator.training.risk import fit, log_bleu

_PULL = 0.002
_FORBIDDEN = -100.0
_BEAMS = (4, 8, DEFAULT_BEAM, 50)


def _zeroed(*prefixes: str) -> dict[str, float]:
    return {name: 0.0 for name in FEATURES if name.startswith(prefixes)}


_ABLATIONS = {
    "close matches": _zeroed("neighbour", "piece", "votes"),
    "source context": _zeroed("context"),
    "expected length": _zeroed("length"),
    "class model": _zeroed("class_model"),
    "precedence": _zeroed("precedence"),
    "orientation": _zeroed("enter", "leave"),
    "rarity and link quality": _zeroed("rare", "consistency", "loose", "unexplained", "inserted"),
    "dropping a word": {"deleted": _FORBIDDEN},
    "related forms": {"guessed": _FORBIDDEN},
    "compounds": {"split": _FORBIDDEN},
}


@click.command()
@data_option
@click.option("--write", is_flag=True, help="Make them the defaults.")
def weights(folder: Path, write: bool) -> None:
    """Fit one set of weights across all corpora, in both directions."""
    tasks = [*read_tasks(folder), Task("parliament", "fr", "en")]
    both_ways = {Task(it.corpus, *way) for it in tasks for way in ((it[1], it[2]), (it[2], it[1]))}
    with TemporaryDirectory(prefix="locution-", ignore_cleanup_errors=True) as scratch:
        trial = Trial(folder, "dev", Path(scratch), usable_cores())
        developments = _developments(trial, sorted(both_ways))
        fitted = fit(developments, default_weights(), rounds=4, pull=_PULL, jobs=usable_cores())
    text = json.dumps(fitted, indent=1) + "\n"
    click.echo(text, nl=False)
    if write:
        DEFAULTS_FILE.write_text(text, encoding="utf-8")


@click.command()
@data_option
def features(folder: Path) -> None:
    """The BLEU that each group of features adds: it is left out, and the rest are refitted."""
    tasks = [task for task in read_tasks(folder) if task.moses]
    with TemporaryDirectory(prefix="locution-", ignore_cleanup_errors=True) as scratch:
        trial = Trial(folder, "dev", Path(scratch), usable_cores())
        click.echo(f"{'':24}   mean  " + "  ".join(task.name for task in tasks))
        whole = _refitted_scores(trial, tasks, {})
        for name, fixed in _ABLATIONS.items():
            gains = whole - _refitted_scores(trial, tasks, fixed)
            cells = (f"{gain:+{len(it.name)}.1f}" for gain, it in zip(gains, tasks, strict=True))
            click.echo(f"{name:24}  {gains.mean():+.2f}  " + "  ".join(cells))


@click.command()
@data_option
def beams(folder: Path) -> None:
    """The mean BLEU and the decoder's CPU time at each width of the beam."""
    tasks = [task for task in read_tasks(folder) if task.moses]
    with TemporaryDirectory(prefix="locution-", ignore_cleanup_errors=True) as scratch:
        trial = Trial(folder, "dev", Path(scratch), usable_cores())
        for beam in _BEAMS:
            developments, limits = _developments(trial, tasks), PhraseOptions(beam=beam).limits()
            started = time.process_time()
            bleu = _scores(developments, default_weights(), limits).mean()
            click.echo(f"beam {beam:2}  {bleu:.2f} BLEU  {time.process_time() - started:.1f} s")


def _refitted_scores(
    trial: Trial, tasks: Sequence[Task], fixed: Mapping[str, float]
) -> np.typing.NDArray[np.float64]:
    developments, jobs = _developments(trial, tasks), usable_cores()
    fitted = fit(developments, default_weights(), rounds=3, pull=_PULL, jobs=jobs, fixed=fixed)
    return _scores(developments, fitted, Limits())


def _scores(
    developments: Sequence[DevelopmentSet], weights: Mapping[str, float], limits: Limits
) -> np.typing.NDArray[np.float64]:
    scores = [
        log_bleu(it.decode(weights, limits, usable_cores()), it.reference_length)[0]
        for it in developments
    ]
    return np.asarray(100 * np.exp(scores))


def _developments(trial: Trial, tasks: Sequence[Task]) -> list[DevelopmentSet]:
    developments = []
    for task in tasks:
        snapshot = trial.translator(task).index.snapshot()
        sides = (trial.lines(task, "dev", it) for it in (task.source, task.target))
        pairs = list(zip(*sides, strict=True))
        developments.append(DevelopmentSet(snapshot, snapshot.side_of(task.source), pairs))
    return developments
