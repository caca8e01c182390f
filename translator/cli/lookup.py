"""`locution lookup`"""

from dataclasses import asdict
from pathlib import Path

import click

from translator.cli.lookup_view import echo_lookup
from translator.cli.options import (
    index_argument,
    json_option,
    limit_option,
    prefer_option,
    source_option,
    target_option,
    utf8_argument,
)
from translator.cli.terminal import echo_json


@click.command("lookup")
@index_argument
@click.argument("words", metavar="PHRASE", nargs=-1, required=True)
@source_option
@target_option
@prefer_option
@limit_option("translations", 5)
@click.option(
    "--examples",
    type=click.IntRange(0),
    default=2,
    metavar="N",
    help="The most examples for each; 2 by default.",
)
@click.option("--lemma", is_flag=True, help="Find every inflection of the phrase too.")
@click.option("--forms", is_flag=True, help="List each form of a translation by itself.")
@json_option
def command(
    folder: Path,
    words: tuple[str, ...],
    source: str | None,
    target: str | None,
    prefer: tuple[str, ...],
    limit: int,
    examples: int,
    lemma: bool,
    forms: bool,
    as_json: bool,
) -> None:
    """Show how a phrase has been translated, with examples.

    PHRASE is plain text. Its case does not matter, and its diacritics may be left out. If it
    does not occur, its other inflections are sought.

    \b
    Example:
      locution lookup law "panstwa czlonkowskie" --from pl
    """
    from translator import Translator

    phrase = utf8_argument(" ".join(words))
    if not phrase.strip():
        raise click.UsageError("PHRASE is empty; give a word or several")
    found = Translator(folder).lookup(
        phrase,
        source=source,
        target=target,
        limit=limit,
        examples=examples,
        lemma=lemma,
        forms=forms,
        prefer=prefer,
    )
    if as_json:
        echo_json(asdict(found))
    else:
        echo_lookup(found)
