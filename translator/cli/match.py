"""`locution match`"""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from translator.cli.options import (
    index_argument,
    json_option,
    limit_option,
    prefer_option,
    source_option,
    target_option,
    utf8_argument,
)
from translator.cli.pairs_view import echo_lines, marked, origin_note
from translator.cli.terminal import echo_json, printable

if TYPE_CHECKING:
    from translator import Match


@click.command("match")
@index_argument
@click.argument("words", metavar="SENTENCE", nargs=-1, required=True)
@source_option
@target_option
@prefer_option
@limit_option("matches", 5)
@click.option(
    "--least",
    type=click.IntRange(0, 100),
    default=30,
    metavar="PERCENT",
    help="The lowest percentage to show; 30 by default.",
)
@json_option
def command(
    folder: Path,
    words: tuple[str, ...],
    source: str | None,
    target: str | None,
    prefer: tuple[str, ...],
    limit: int,
    least: int,
    as_json: bool,
) -> None:
    """Show the closest stored sentences, with percentages.

    The words that differ are marked, and a different negation or number
    gets a warning. Only identical text is 100%.

    \b
    Example:
      locution match law "Umowa wchodzi w życie 1 maja." --from pl --least 70
    """
    from translator import Translator

    sentence = utf8_argument(" ".join(words))
    if not sentence.strip():
        raise click.UsageError("SENTENCE is empty; give the text to compare")
    matches = Translator(folder).match(
        sentence, source=source, target=target, limit=limit, least=least, prefer=prefer
    )
    if as_json:
        echo_json({"matches": [asdict(it) for it in matches]})
    elif matches:
        echo_lines([line for it in matches for line in _lines(sentence, it)][1:])
    else:
        remedy = "; a lower --least may find some" if least > 1 else ""
        click.echo(f"No stored sentence matches by {max(least, 1)}% or more{remedy}.")


def _lines(sentence: str, match: "Match") -> list[str]:
    lines = [
        "",
        f"{match.percent:>3}%  {marked(match.source, match.source_spans, 'red', whole=True)}",
        f"      {marked(match.target, [], 'red', whole=True)}{origin_note(match)}",
    ]
    if match.query_spans:
        lines.append(f"      yours: {marked(sentence, match.query_spans, 'green', whole=True)}")
    return lines + [f"      ! {own.kind}: {printable(own.message)}" for own in match.warnings]
