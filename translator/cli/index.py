"""`locution index`"""

import time
from pathlib import Path

import click

from translator.cli.options import PATH, index_argument, jobs_option, split_languages
from translator.cli.progress import pair_progress
from translator.cli.terminal import counted, printable, warn


@click.command("index")
@index_argument
@click.argument("files", metavar="[FILE]...", nargs=-1, type=PATH)
@click.option(
    "--langs",
    "languages",
    metavar="A,B",
    callback=split_languages,
    help="The two languages, where the files' names do not give them.",
)
@click.option(
    "--text",
    "texts",
    metavar="FILE",
    multiple=True,
    type=PATH,
    help="Text in one language, to improve translations into it. May be repeated.",
)
@click.option(
    "--text-lang",
    "text_language",
    metavar="LANG",
    help="The language of the --text files. By default, their endings give it.",
)
@jobs_option
def command(
    folder: Path,
    files: tuple[Path, ...],
    languages: tuple[str, str] | None,
    texts: tuple[Path, ...],
    text_language: str | None,
    jobs: int | None,
) -> None:
    """Create an index from parallel text, or add to one.

    Line-aligned files pair up by name, and their endings give the languages. They may be
    compressed with gzip, bzip2 or xz.

    \b
    Example:
      locution index law train.pl.gz train.en.gz
      locution index law polish.txt english.txt --langs pl,en
      locution index law --text judgments.en
    """
    if not files and not texts:
        raise click.UsageError("give parallel files, or --text FILE")
    if text_language and not texts:
        raise click.UsageError("--text-lang goes with --text FILE")

    from indexer import Index, WriteOptions, index_files
    from indexer.parallel import usable_cores

    started = time.monotonic()
    with pair_progress() as progress:
        options = WriteOptions(jobs=jobs or usable_cores(), progress=progress)
        report = index_files(
            folder,
            files,
            languages=languages,
            texts=texts,
            text_language=text_language,
            options=options,
        )
    for name in report.already_indexed:
        warn(f"{name} is in the index already, and was left out.")
    for cause, count in report.skipped.most_common():
        warn(f"Skipped {counted(count, 'pair')}: {cause}.")
    added = [counted(report.added, "pair")] if files else []
    if texts:
        added.append(f"{counted(report.text_lines, 'line')} of text")
    index = Index(folder)
    click.echo(
        f"Added {' and '.join(added)} in {time.monotonic() - started:.1f} s. "
        f"{printable(str(folder))} holds {counted(len(index), 'pair')} "
        f"({', '.join(index.languages)})."
    )
