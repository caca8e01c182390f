"""`locution translate`"""

import sys
from pathlib import Path

import click

from translator.cli.options import PATH, index_argument, jobs_option, source_option, target_option
from translator.cli.reading import Input
from translator.cli.terminal import printable, warn
from translator.drafts import Draft
from translator.methods import DEFAULT_METHOD, METHODS


@click.command("translate")
@index_argument
@click.argument("files", metavar="[FILE]...", nargs=-1, type=PATH)
@source_option
@target_option
@click.option("--method", type=click.Choice(METHODS), default=DEFAULT_METHOD, show_default=True)
@jobs_option
@click.option("--explain", is_flag=True, help="Show phrases and candidates on standard error.")
@click.option("--ngram", type=click.IntRange(1), metavar="N", help="window: the longest n-gram.")
@click.option(
    "--delta", type=click.IntRange(0), metavar="N", help="window: the margin on each side."
)
@click.option(
    "--list-length", type=click.IntRange(1), metavar="N", help="window: the candidates kept."
)
def command(
    folder: Path,
    files: tuple[Path, ...],
    source: str | None,
    target: str | None,
    method: str,
    jobs: int | None,
    explain: bool,
    **method_options: object,
) -> None:
    """Translate files or standard input, line by line.

    \b
    Example:
      locution translate law --from pl < draft.pl > draft.en
      echo "Państwa członkowskie" | locution translate law --explain
    """
    from translator import Translator

    translator = Translator(folder)
    texts = Input(files)
    options = {name: value for name, value in method_options.items() if value is not None}
    drafts = translator.stream(
        texts,
        source=source,
        target=target,
        method=method,
        options=options,
        jobs=jobs,
        explain=explain,
    )
    on_terminal = sys.stdout.isatty()
    for lines_written, draft in enumerate(drafts, 1):
        sys.stdout.write(printable(draft.text, keep="\t\r\n") if on_terminal else draft.text)
        # Once we have caught up, whoever feeds us may be waiting for this line.
        if explain or lines_written == texts.lines_read:
            sys.stdout.flush()
        if explain:
            _explain(draft)


def _explain(draft: Draft) -> None:
    for phrase in draft.phrases:
        warn(f"  {phrase.source} → {phrase.target}")
        for candidate in phrase.candidates:
            warn(f"    {candidate.score:10.3f}  {candidate.text}")
    if draft.unknown:
        warn(f"  unknown: {' '.join(draft.unknown)}")
