"""`locution tune`"""

import time
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

import click

from translator.cli.options import PATH, index_argument, jobs_option, target_option
from translator.cli.terminal import counted

if TYPE_CHECKING:
    from indexer.snapshot import Snapshot

_LINES_FOR_DETECTION = 100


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
    from corpora.line_aligned import LineAlignedCorpus
    from translator import Translator
    from translator.direction import stated_side

    started = time.monotonic()
    translator = Translator(folder)
    snapshot = translator.index.snapshot()
    side = stated_side(snapshot, source, target)
    first_side = _side_of_first(snapshot, first, second, side)
    paths = (second, first) if first_side else (first, second)
    tuning = translator.tune(
        LineAlignedCorpus(paths, snapshot.languages),
        source=snapshot.languages[first_side if side is None else side],
        jobs=jobs,
    )
    click.echo(
        f"Tuned {tuning.source} → {tuning.target} on {counted(tuning.pairs, 'pair')} "
        f"in {time.monotonic() - started:.1f} s. "
        f"BLEU on them: {tuning.bleu_before:.2f} before, {tuning.bleu_after:.2f} after."
    )
    if tuning.stored:
        click.echo("Stored the new weights.")
    else:
        click.echo("Kept the weights in use, as the new ones did no better.")


def _side_of_first(snapshot: "Snapshot", first: Path, second: Path, source_side: int | None) -> int:
    """The files' endings decide. Without any, the source comes first."""
    from corpora import LanguageError, read_lines
    from corpora.opening import named_language
    from translator.direction import detected_side

    codes = [named_language(path, snapshot.languages) for path in (first, second)]
    sides = {snapshot.side_of(code) ^ place for place, code in enumerate(codes) if code}
    if len(sides) > 1:
        raise LanguageError(
            f"{first} and {second} are in the same language; give one with its translation"
        )
    if sides:
        return sides.pop()
    if source_side is not None:
        return source_side
    return detected_side(snapshot, "\n".join(islice(read_lines(first), _LINES_FOR_DETECTION)))
