"""`locution analyze`"""

from pathlib import Path

import click

from corpora.documents.recognising import FORMATS
from translator.cli.options import PATH, index_argument, json_option, source_option, target_option
from translator.cli.terminal import echo_json, printable, warn
from translator.cli.wildcards import expand_wildcards


@click.command("analyze")
@index_argument
@click.argument(
    "files", metavar="FILE...", nargs=-1, required=True, type=PATH, callback=expand_wildcards
)
@source_option
@target_option
@click.option(
    "--format",
    "file_format",
    type=click.Choice(FORMATS, case_sensitive=False),
    metavar="NAME",
    help="The format of the files, as for translate. By default, each file decides.",
)
@click.option(
    "--encoding", metavar="NAME", help="The encoding, such as cp1250. By default, it is detected."
)
@json_option
def command(
    folder: Path,
    files: tuple[Path, ...],
    source: str | None,
    target: str | None,
    file_format: str | None,
    encoding: str | None,
    as_json: bool,
) -> None:
    """Count a job's words by match band, for a quote.

    It takes the files and folders that translate takes. A segment counts in its own band the
    first time, and as a repetition after that.

    \b
    Example:
      locution analyze law contract.docx annex.docx --from pl
    """
    from dataclasses import asdict

    from translator import Translator
    from translator.documents.batches import files_of

    translator = Translator(folder)
    paths, media = files_of(files)
    if not paths:
        raise click.ClickException(printable(f"{files[0]} holds no file to translate"))
    bands = translator.analyze(
        paths, format=file_format, encoding=encoding, source=source, target=target, notify=warn
    )
    if media:
        warn(f"Left out the pictures, sounds and fonts: {len(media):,}.")
    if as_json:
        echo_json({"bands": list(map(asdict, bands))})
        return
    segments, words = sum(it.segments for it in bands), sum(it.words for it in bands)
    click.echo(f"{'match':<12}{'segments':>10}{'words':>10}{'share':>8}")
    for name, *counts in [
        *((it.band, it.segments, it.words) for it in bands),
        ("total", segments, words),
    ]:
        click.echo(f"{name:<12}{counts[0]:>10,}{counts[1]:>10,}{counts[1] / (words or 1):>8.0%}")
