"""`locution search`"""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from translator.cli.options import (
    index_argument,
    json_option,
    limit_option,
    source_option,
    target_option,
    utf8_argument,
)
from translator.cli.pairs_view import echo_lines, marked, origin_note
from translator.cli.terminal import counted, echo_json, printable

if TYPE_CHECKING:
    from translator import Concordance


@click.command("search")
@index_argument
@click.argument("words", metavar="QUERY", nargs=-1, required=True)
@source_option
@target_option
@limit_option("pairs", 20)
@click.option(
    "--offset", type=click.IntRange(0), default=0, metavar="N", help="Skip the first N pairs."
)
@json_option
def command(
    folder: Path,
    words: tuple[str, ...],
    source: str | None,
    target: str | None,
    limit: int,
    offset: int,
    as_json: bool,
) -> None:
    """Find pairs by a query, with the hit and its translation marked.

    QUERY may hold "phrases", AND, OR, NOT, brackets, prefix*, fuzzy~, either language as a field
    (en:word), origin:FILE, author:NAME and date:2024.

    \b
    Example:
      locution search law '"państwa członkowskie" AND umow*' --from pl
      locution search law 'pl:umowa NOT en:agreement'
    """
    from translator import Translator

    found = Translator(folder).search(
        utf8_argument(" ".join(words)), source=source, target=target, limit=limit, offset=offset
    )
    if as_json:
        echo_json(asdict(found))
    else:
        echo_lines(_lines(found, offset))


def _lines(found: "Concordance", offset: int) -> list[str]:
    heading = printable(f"{counted(found.total, 'pair')} ({found.source} → {found.target})")
    if 0 < len(found.hits) < found.total:
        heading += f", showing {offset + 1:,} to {offset + len(found.hits):,}"
    lines = [heading]
    for hit in found.hits:
        lines += [
            "",
            f"• {marked(hit.source, hit.source_spans, 'green')}",
            f"  {marked(hit.target, hit.target_spans, 'green')}{origin_note(hit)}",
        ]
    return lines
