"""`locution glossary`"""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from translator.cli.options import PATH, index_argument, source_option, target_option
from translator.cli.terminal import printable, warn

_MOST_BYTES = 50 << 20


@click.command("glossary")
@index_argument
@source_option
@target_option
@click.option(
    "--for",
    "file",
    type=PATH,
    metavar="FILE",
    help="Only the terms of this text, PO, XLIFF, SRT or HTML file; - is standard input.",
)
@click.option("--encoding", metavar="NAME", help="The file's encoding, such as cp1250.")
@click.option(
    "--limit",
    type=click.IntRange(1),
    default=200,
    metavar="N",
    help="The most terms to write; 200 by default.",
)
@click.option(
    "--format",
    "format_name",
    type=click.Choice(["tsv", "csv", "tbx"], case_sensitive=False),
    default="tsv",
    show_default=True,
    help="TSV and CSV can be edited, and loaded with `index --terms`.",
)
def command(
    folder: Path,
    source: str | None,
    target: str | None,
    file: Path | None,
    encoding: str | None,
    limit: int,
    format_name: str,
) -> None:
    """Write the corpus's terms and their translations to standard output, best first.

    \b
    Example:
      locution glossary law --from pl > terms.tsv
      locution glossary law --for draft.pl --format tbx > draft.tbx
    """
    from indexer import Index
    from translator.direction import detected_side, stated_side
    from translator.glossary import build_glossary
    from translator.glossary.formats import WRITERS

    snapshot = Index(folder).snapshot()
    languages = snapshot.languages
    side = stated_side(snapshot, source, target)
    text = None
    if file is not None:
        text = _text_of(file, encoding, languages if side is None else [languages[side]])
    if side is None:
        if text is None:
            raise click.UsageError(f"name the source language, as in --from {languages[0]}")
        side = detected_side(snapshot, text)
    entries = build_glossary(snapshot, side, limit=limit, text=text)
    if not entries:
        warn("No terms were found. A term must have the same translation in two pairs or more.")
    output = WRITERS[format_name](entries, (languages[side], languages[1 - side]))
    sys.stdout.write(printable(output, keep="\t\r\n") if sys.stdout.isatty() else output)


def _text_of(file: Path, encoding: str | None, languages: Sequence[str]) -> str:
    from corpora.source import Source
    from translator.cli.reading import STANDARD_INPUT
    from translator.glossary.reading import document_text

    piped = file == STANDARD_INPUT
    name = "standard input" if piped else str(file)
    data = bytearray()
    for block in [sys.stdin.buffer.read(_MOST_BYTES + 1)] if piped else Source(file).blocks():
        data += block
        if len(data) > _MOST_BYTES:
            raise click.ClickException(
                printable(f"{name} has over {_MOST_BYTES >> 20} MB; give it in parts")
            )
    return document_text(bytes(data), name, encoding, languages, warn)
