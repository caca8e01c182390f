"""`locution add`"""

from pathlib import Path

import click

from translator.cli.options import index_argument, source_option, target_option, utf8_argument


@click.command("add")
@index_argument
@click.argument("text", metavar="SOURCE")
@click.argument("translation", metavar="TARGET")
@source_option
@target_option
def command(
    folder: Path, text: str, translation: str, source: str | None, target: str | None
) -> None:
    """Add one correction. It wins over older translations of that text.

    A correction of up to six words, with no closing punctuation, is a term: it is used inside
    sentences too, in any inflection.

    \b
    Example:
      locution add law "okres wypowiedzenia" "notice period" --from pl
    """
    from translator import Translator

    translator = Translator(folder)
    is_term = translator.correct(
        utf8_argument(text), utf8_argument(translation), source=source, target=target
    )
    click.echo("Added 1 correction.")
    if is_term:
        click.echo("It is also a term, so it will be used inside sentences, in any inflection.")
