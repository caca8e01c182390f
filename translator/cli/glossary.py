"""`locution glossary`"""

import sys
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
    help="Only the terms of this file, in any format that translate takes; - is standard input.",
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
    """List the corpus's terms and their translations.

    They go to standard output, best first.

    \b
    Example:
      locution glossary law --from pl > terms.tsv
      locution glossary law --for draft.pl --format tbx > draft.tbx
    """
    from translator import Translator
    from translator.queries.glossary.formats import WRITERS

    translator = Translator(folder)
    text = None
    if file is not None:
        name, data = _read(file)
        text = translator.text_of(
            data, name, encoding=encoding, source=source, target=target, notify=warn
        )
    elif source is None and target is None:
        first = translator.index.languages[0]
        raise click.UsageError(f"name the source language, as in --from {first}")
    languages = translator.direction(text or "", source=source, target=target)
    entries = translator.glossary(source=languages[0], limit=limit, text=text)
    if not entries:
        warn("No terms were found. A term must have the same translation in two pairs or more.")
    output = WRITERS[format_name](entries, languages)
    sys.stdout.write(printable(output, keep="\t\r\n") if sys.stdout.isatty() else output)


def _read(file: Path) -> tuple[str, bytes]:
    from corpora.source import Source
    from translator.cli.reading import STANDARD_INPUT

    piped = file == STANDARD_INPUT
    name = "standard input" if piped else str(file)
    data = bytearray()
    for block in [sys.stdin.buffer.read(_MOST_BYTES + 1)] if piped else Source(file).blocks():
        data += block
        if len(data) > _MOST_BYTES:
            raise click.ClickException(
                printable(f"{name} has over {_MOST_BYTES >> 20} MB; give it in parts")
            )
    return name, bytes(data)
