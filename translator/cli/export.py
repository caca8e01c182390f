"""`locution export`"""

import sys
from pathlib import Path

import click

from translator import __version__
from translator.cli.options import index_argument


@click.command("export")
@index_argument
@click.option(
    "--format",
    "format_name",
    type=click.Choice(["tsv", "tmx"], case_sensitive=False),
    default="tsv",
    show_default=True,
    help="TSV has no header, and the index's languages as columns. TMX keeps the origins.",
)
def command(folder: Path, format_name: str) -> None:
    """Write every pair to standard output, oldest first.

    \b
    Example:
      locution export law --format tmx > law.tmx
    """
    from corpora.export import as_tmx, as_tsv
    from indexer import Index

    index = Index(folder)
    pairs = index.snapshot().pairs()
    is_tmx = format_name == "tmx"
    sys.stdout.writelines(as_tmx(pairs, index.languages, __version__) if is_tmx else as_tsv(pairs))
