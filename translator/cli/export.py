"""`locution export`"""

import sys
from pathlib import Path

import click

from translator.cli.options import PATH, index_argument, utf8_argument
from translator.cli.terminal import counted, printable, warn


@click.command("export")
@index_argument
@click.option("--output", "-o", type=PATH, metavar="OUT", help="Write this file, atomically.")
@click.option(
    "--format",
    "format_name",
    type=click.Choice(["tsv", "tmx"], case_sensitive=False),
    help="TMX keeps everything, and TSV only the texts. By default, tmx for OUT.tmx and else tsv.",
)
@click.option("--origin", "--source", metavar="FILE", help="Only what came from this source.")
@click.option("--query", metavar="QUERY", help="Only the pairs that a query finds.")
@click.option(
    "--from", "language", metavar="LANG", help="The language of QUERY. By default, the first."
)
def command(
    folder: Path,
    output: Path | None,
    format_name: str | None,
    origin: str | None,
    query: str | None,
    language: str | None,
) -> None:
    """Write the pairs to a file or to standard output, oldest first.

    \b
    Example:
      locution export law -o law.tmx
      locution export law --origin client-a.tmx --query 'date:[2024 TO]' -o recent.tmx
    """
    from indexer import Index
    from indexer.exporting import Export
    from translator import __version__
    from translator.documents.saving import OutputError, check_output, save

    snapshot = Index(folder).snapshot()
    output = None if output == Path("-") else output
    if output:
        check_output(output, folder)
        if output.resolve().parent == folder.resolve():
            raise OutputError(f"{output} would lie inside the index; name another folder")
    origin, query = (None if own is None else utf8_argument(own) for own in (origin, query))
    export = Export(snapshot, origin, query, snapshot.side_of(language) if language else 0)
    if query is not None and not len(export):
        raise click.ClickException("no pair matches, so nothing was written; check the query")
    is_tmx = format_name == "tmx" if format_name else output and output.suffix.lower() == ".tmx"
    pieces = export.tmx(__version__) if is_tmx else export.tsv()
    if output:
        save(output, map(str.encode, pieces))
        warn(f"Wrote {counted(len(export), 'pair')} to {printable(str(output))}.")
    else:
        sys.stdout.writelines(pieces)
    if export.deprecated and origin is None and query is None:
        warn(f"Left out {counted(export.deprecated, 'pair')} with a deprecated term.")
    if export.has_details and not is_tmx:
        warn("TSV holds only the texts. --format tmx keeps the codes, dates and contexts too.")
