"""`locution index`"""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from corpora import CorpusError, Pair, ReadOptions
from corpora.formats.registry import FORMATS
from translator.cli.options import (
    PATH,
    cluster_option,
    files_argument,
    index_argument,
    jobs_option,
    memory_option,
    split_languages,
)
from translator.cli.progress import pair_progress
from translator.cli.terminal import counted, printable, warn
from translator.cli.wildcards import expand_wildcards
from translator.reports import added_remarks


@click.command("index")
@index_argument
@files_argument
@click.option(
    "--langs",
    "languages",
    metavar="A,B",
    callback=split_languages,
    help="The two languages, where the files do not give them, or hold more.",
)
@click.option(
    "--terms", is_flag=True, help="The files are glossaries, which translations must use."
)
@click.option(
    "--text",
    "texts",
    metavar="FILE",
    multiple=True,
    type=PATH,
    callback=expand_wildcards,
    help="Text in one language, to improve translations into it. May be repeated.",
)
@click.option(
    "--text-lang",
    "text_language",
    metavar="LANG",
    help="The language of the --text files. By default, their endings give it.",
)
@click.option(
    "--format",
    "file_format",
    type=click.Choice(FORMATS, case_sensitive=False),
    help="The format of the files. By default, the ending or the content decides.",
)
@click.option(
    "--encoding", metavar="NAME", help="The encoding, such as cp1250. By default, it is detected."
)
@click.option("--no-repair", is_flag=True, help="Leave mojibake, such as Å¼ for ż, as it is.")
@click.option("--no-clean", is_flag=True, help="Keep pairs that look wrong.")
@click.option("--unreviewed", is_flag=True, help="Also learn fuzzy entries and drafts.")
@click.option(
    "--rejects",
    metavar="FILE",
    type=PATH,
    help="Write the skipped pairs as TSV: both sides, the cause and the origin.",
)
@jobs_option
@memory_option
@cluster_option
def command(
    folder: Path,
    files: tuple[Path, ...],
    languages: tuple[str, str] | None,
    terms: bool,
    texts: tuple[Path, ...],
    text_language: str | None,
    file_format: str | None,
    encoding: str | None,
    no_repair: bool,
    no_clean: bool,
    unreviewed: bool,
    rejects: Path | None,
    jobs: int | None,
    memory: int,
    cluster: str | None,
) -> None:
    """Create an index from parallel text, or add to one.

    It reads TMX, XLIFF, PO, MO, Qt, TBX, TSV, CSV, XLSX, JSON Lines and ||| lines. Line-aligned
    files, documents and resource files pair up by name, which also gives their languages. Files may
    be compressed. A folder or a zip archive means the files in it, and - means standard input.

    \b
    Example:
      locution index law train.pl.gz train.en.gz
      locution index law polish.txt english.txt --langs pl,en
      locution index law memory.tmx messages.po
      locution index law contract.pl.docx contract.en.docx
      locution index law glossary.csv --terms
      locution index law --text judgments.en
    """
    if not files and not texts:
        raise click.UsageError("give parallel files, or --text FILE")
    if text_language and not texts:
        raise click.UsageError("--text-lang goes with --text FILE")
    if rejects and rejects.resolve() in {path.resolve() for path in (*files, *texts)}:
        raise click.UsageError("--rejects would overwrite an input; name another file")

    from indexer import Index, WriteOptions, index_files
    from indexer.parallel import usable_cores

    started = time.monotonic()
    reading = ReadOptions(
        format=file_format,
        encoding=encoding,
        repair=not no_repair,
        unreviewed=unreviewed,
        notify=_notify,
    )
    with _rejects_writer(rejects) as reject, pair_progress() as progress:
        options = WriteOptions(
            jobs=jobs or usable_cores(),
            memory=memory,
            progress=progress,
            clean=not no_clean,
            rejects=reject,
            cluster=cluster,
        )
        report = index_files(
            folder,
            files,
            languages=languages,
            terms=terms,
            texts=texts,
            text_language=text_language,
            reading=reading,
            options=options,
        )
    for remark in added_remarks(report):
        warn(remark)
    added = [counted(report.added, "pair")] if files else []
    if texts:
        added.append(f"{counted(report.text_lines, 'line')} of text")
    index = Index(folder)
    click.echo(
        f"Added {' and '.join(added)} in {time.monotonic() - started:.1f} s. "
        f"{printable(str(folder))} holds {counted(len(index), 'pair')} "
        f"({', '.join(index.languages)})."
    )


def _notify(message: str) -> None:
    from tqdm import tqdm

    with tqdm.external_write_mode(sys.stderr, nolock=True):  # or it would land inside the bar
        warn(message)


@contextmanager
def _rejects_writer(path: Path | None) -> Iterator[Callable[[Pair, str], None] | None]:
    """The file is written on success only: a slip such as `--rejects a.pl a.en` costs nothing."""
    if path is None:
        yield None
        return

    import shutil
    import tempfile

    from corpora.formats.tsv import format_row

    if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
        raise CorpusError(f"{path} cannot be written; give --rejects a file in a writable folder")
    with tempfile.TemporaryFile() as rows:

        def reject(pair: Pair, cause: str) -> None:
            row = format_row([pair.first, pair.second, cause, pair.origin])
            rows.write(f"{row}\n".encode(errors="replace"))

        yield reject
        rows.seek(0)
        with path.open("wb") as file:
            shutil.copyfileobj(rows, file)
