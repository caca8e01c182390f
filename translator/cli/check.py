"""`locution check`"""

from pathlib import Path

import click

from translator.cli.options import index_argument
from translator.cli.terminal import printable


@click.command("check")
@index_argument
def command(folder: Path) -> None:
    """Verify every checksum and invariant, and name any damaged file.

    \b
    Example:
      locution check law
    """
    from indexer.checking import find_damage

    if damage := find_damage(folder):
        raise click.ClickException("\nError: ".join(printable(str(it)) for it in damage))
    click.echo(f"{printable(str(folder))} is whole.")
