"""`locution tune`"""

import time
from pathlib import Path

import click

from translator.cli.held_out import open_held_out
from translator.cli.options import PATH, index_argument, jobs_option, target_option
from translator.cli.terminal import counted


@click.command("tune")
@index_argument
@click.argument("first", metavar="DEV.A", type=PATH)
@click.argument("second", metavar="DEV.B", type=PATH)
@click.option(
    "--from", "source", metavar="LANG", help="The source language. By default, that of DEV.A."
)
@target_option
@jobs_option
def command(
    folder: Path,
    first: Path,
    second: Path,
    source: str | None,
    target: str | None,
    jobs: int | None,
) -> None:
    """Fit one direction's weights to held-out translations.

    The two files are line-aligned, and should not be in the index. The weights are stored only
    if they do better on these files than the ones in use.

    \b
    Example:
      locution tune law dev.pl dev.en --from pl
    """
    from translator import Translator

    started = time.monotonic()
    translator = Translator(folder)
    pairs, source = open_held_out(translator.index.snapshot(), (first, second), source, target)
    tuning = translator.tune(pairs, source=source, jobs=jobs)
    click.echo(
        f"Tuned {tuning.source} → {tuning.target} on {counted(tuning.pairs, 'pair')} "
        f"in {time.monotonic() - started:.1f} s. "
        f"BLEU on them: {tuning.bleu_before:.2f} before, {tuning.bleu_after:.2f} after."
    )
    if tuning.stored:
        click.echo("Stored the new weights.")
    else:
        click.echo("Kept the weights in use, as the new ones did no better.")
