"""`scripts/benchmark quality`"""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks import links, table
from benchmarks.data import Task, chosen_tasks, data_option, read_tasks
from benchmarks.translation import SYSTEMS, Trial
from indexer.parallel import usable_cores


@click.command()
@click.option(
    "--task",
    "names",
    multiple=True,
    metavar="NAME",
    help="A corpus (legal), one direction (legal:pl-en), or links. By default, all.",
)
@click.option(
    "--method",
    "methods",
    multiple=True,
    type=click.Choice(SYSTEMS),
    default=SYSTEMS,
    help="tuned is phrase after `locution tune` on dev. By default, all.",
)
@data_option
@click.option("--split", type=click.Choice(["dev", "test"]), default="test", show_default=True)
@click.option("--jobs", type=click.IntRange(1), default=usable_cores, metavar="N")
def quality(
    names: tuple[str, ...], methods: tuple[str, ...], folder: Path, split: str, jobs: int
) -> None:
    """BLEU and chrF beside Moses's, and the error rate of the word links.

    --task and --method may be repeated.
    """
    tasks = chosen_tasks(read_tasks(folder), names, links.CORPUS)
    if tasks:
        systems = [system for system in SYSTEMS if system in methods]
        with TemporaryDirectory(prefix="locution-", ignore_cleanup_errors=True) as scratch:
            trial = Trial(folder, split, Path(scratch), jobs)
            click.echo(table.heading(systems, with_moses=split == "test"))
            _echo_scores(trial, tasks, systems)
        if split == "dev":
            click.echo("\nMoses has no scores on dev, and `tuned` is fitted to these very lines.")
    if links.CORPUS in names or (not names and (folder / links.CORPUS).is_dir()):
        click.echo(f"\nalignment error rate: {links.alignment_error_rate(folder, jobs):.3f}")


def _echo_scores(trial: Trial, tasks: Sequence[Task], systems: Sequence[str]) -> None:
    """Only the tasks of moses.tsv count towards the means, so the others come after them."""
    compared = []
    for task in tasks:
        if task.moses:
            rows = trial.run(task, systems)
            click.echo("\n".join(map(table.score_line, rows)))
            compared.append(rows[0])
    if compared:
        click.echo("\n".join(table.summary_lines(compared)))
    for task in tasks:
        if not task.moses:
            click.echo("\n".join(map(table.score_line, trial.run(task, systems))))
    click.echo()
    for signature, languages in trial.signatures.items():
        click.echo(f"{signature} (into {', '.join(languages)})")
