"""`scripts/benchmark faithfulness`"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

import click

from benchmarks.data import Task, chosen_tasks, data_option, every_task
from benchmarks.negators import negation_test
from benchmarks.translation import Trial
from indexer.parallel import usable_cores
from translator.evaluation.faithfulness.judging import Fault, Judge, Verdict
from translator.evaluation.faithfulness.summary import Faithfulness, share, summarize
from translator.pipeline.building import DEFAULT_METHOD, METHODS

_COLUMNS = {
    "lines": 7,
    "negations lost": 17,
    "unwarned": 10,
    "invented": 17,
    "negation warnings": 19,
    "numbers changed": 17,
    "unwarned ": 10,
    "marks unpaired": 17,
    "Spearman": 10,
}
_NAME_WIDTH = 18


@click.command()
@click.option(
    "--task",
    "names",
    multiple=True,
    metavar="NAME",
    help="A corpus (legal) or one direction (legal:pl-en). By default, all.",
)
@click.option("--method", type=click.Choice(METHODS), default=DEFAULT_METHOD, show_default=True)
@data_option
@click.option("--split", type=click.Choice(["dev", "test"]), default="test", show_default=True)
@click.option(
    "--indexes",
    type=click.Path(file_okay=False, path_type=Path),
    help="Keep each corpus's index in this folder, and use those that are there.",
)
@click.option(
    "--show",
    "shown",
    multiple=True,
    type=click.Choice([fault.name.lower() for fault in Fault]),
    help="Print the lines with this fault, after the table.",
)
@click.option("--jobs", type=click.IntRange(1), default=usable_cores, metavar="N")
def faithfulness(
    names: tuple[str, ...],
    method: str,
    folder: Path,
    split: str,
    indexes: Path | None,
    shown: tuple[str, ...],
    jobs: int,
) -> None:
    """Lost negations, changed numbers, unpaired marks, and how well confidence ranks.

    Every corpus is translated both ways. --task and --show may be repeated.
    """
    tasks = chosen_tasks(every_task(folder, split), names)
    if not tasks:
        raise click.ClickException(f"no folder in {folder} has train and {split} in two languages")
    click.echo(_line("", list(_COLUMNS)))
    verdicts, rows = {}, []
    with TemporaryDirectory(prefix="locution-", ignore_cleanup_errors=True) as scratch:
        trial = Trial(folder, split, indexes or Path(scratch), jobs)
        for task in tasks:
            verdicts[task.name] = _verdicts(trial, task, split, method, jobs)
            rows.append(summarize(verdicts[task.name]))
            click.echo(_line(task.name, _cells(rows[-1])))
    pooled = summarize([verdict for own in verdicts.values() for verdict in own])
    click.echo(_line("pooled", _cells(replace(pooled, confidence_correlation=_mean_rank(rows)))))
    click.echo("\nLines answered from memory are left out. The last Spearman is the tasks' mean.")
    for name, own in verdicts.items():
        for fault in shown:
            _echo_faulty(name, own, Fault[fault.upper()])


def _verdicts(trial: Trial, task: Task, split: str, method: str, jobs: int) -> list[Verdict]:
    judge = Judge(
        (task.source, task.target), (negation_test(task.source), negation_test(task.target))
    )
    sources = trial.lines(task, split, task.source)
    drafts = trial.translator(task).stream(sources, source=task.source, method=method, jobs=jobs)
    return judge.verdicts(drafts, trial.lines(task, split, task.target))


def _mean_rank(rows: Sequence[Faithfulness]) -> float | None:
    known = [row.confidence_correlation for row in rows if row.confidence_correlation is not None]
    return fmean(known) if known else None


def _cells(row: Faithfulness) -> list[str]:
    lost, numbers = row.negations_lost, row.numbers_changed
    return [
        f"{row.lines:,}",
        share(lost.faulty, lost.lines),
        f"{lost.unwarned} {lost.unwarned / lost.lines:5.1%}" if lost.lines else "-",
        share(row.negations_invented.faulty, row.negations_invented.lines),
        share(row.negation_warnings, row.lines),
        share(numbers.faulty, numbers.lines),
        str(numbers.unwarned) if numbers.lines else "-",
        share(row.marks_unpaired.faulty, row.marks_unpaired.lines),
        "-" if row.confidence_correlation is None else f"{row.confidence_correlation:.2f}",
    ]


def _line(name: str, cells: Sequence[str]) -> str:
    figures = (
        cell.strip().rjust(width) for cell, width in zip(cells, _COLUMNS.values(), strict=True)
    )
    return name.ljust(_NAME_WIDTH) + "".join(figures)


def _echo_faulty(name: str, verdicts: Sequence[Verdict], fault: Fault) -> None:
    for verdict in verdicts:
        if verdict.faults.get(fault):
            click.echo(f"\n{name}: {fault}{', unwarned' if verdict.is_unwarned(fault) else ''}")
            click.echo(f"  source     {verdict.draft.source}")
            click.echo(f"  reference  {verdict.reference}")
            click.echo(f"  draft      {verdict.draft.text}")
            for warning in verdict.draft.warnings:
                click.echo(f"  {warning.kind:<9}  {warning.message}")
