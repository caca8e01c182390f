"""`locution remove`"""

import sys
from functools import partial
from pathlib import Path

import click

from translator.cli.options import index_argument, utf8_argument
from translator.cli.terminal import counted, printable

_LEAST_GUARDED_INDEX = 100  # pairs; a smaller index is an experiment, and quick to make again


@click.command("remove")
@index_argument
@click.option("--origin", "--file", metavar="FILE", help="All that came from a file, or a pattern.")
@click.option("--pair", nargs=2, metavar="SOURCE TARGET", help="Every copy of exactly this pair.")
@click.option("--query", metavar="QUERY", help="The pairs that a query finds.")
@click.option(
    "--from",
    "source",
    metavar="LANG",
    help="The language of SOURCE or QUERY. By default, the index's first.",
)
@click.option("--dry-run", "-n", is_flag=True, help="Show what would go, and change nothing.")
@click.option("--yes", "-y", is_flag=True, help="Do not ask before a query removes most pairs.")
def command(
    folder: Path,
    origin: str | None,
    pair: tuple[str, str] | None,
    query: str | None,
    source: str | None,
    dry_run: bool,
    yes: bool,
) -> None:
    """Remove pairs. They leave every result at once, and the disk at the next `optimize`.

    \b
    Example:
      locution remove law --origin client-a.tmx
      locution remove law --query '"Acme Ltd"' --from en --dry-run
    """
    if sum(choice is not None for choice in (origin, pair, query)) != 1:
        raise click.UsageError("give one of --origin, --pair and --query")
    from indexer import Index

    index = Index(folder)
    if pair is not None:
        first, second = map(utf8_argument, pair)
        flipped = source is not None and index.snapshot().side_of(source) == 1
        pair = (second, first) if flipped else (first, second)
    remove = partial(
        index.remove,
        origin=None if origin is None else utf8_argument(origin),
        pair=pair,
        query=None if query is None else utf8_argument(query),
        language=source,
    )
    if query is not None and not (dry_run or yes) and sys.stdin and sys.stdin.isatty():
        _confirm_if_most(remove(dry_run=True).pairs, len(index))
    removal = remove(dry_run=dry_run)
    what = counted(removal.pairs, "pair")
    if removal.text_lines:
        what += f" and {counted(removal.text_lines, 'line')} of monolingual text"
    if dry_run:
        for example in removal.examples:
            click.echo("\t".join(map(printable, (example.first, example.second, example.origin))))
        click.echo(f"Would remove {what}.")
    elif removal.pairs or removal.text_lines:
        click.echo(f"Removed {what}. `locution optimize` takes the text off the disk.")
    else:
        raise click.ClickException(
            "no pair matches, so none was removed; check the text and --from"
        )


def _confirm_if_most(found: int, total: int) -> None:
    """Asked before the write lock is taken, so that other writers do not wait for the answer."""
    if total < _LEAST_GUARDED_INDEX or 2 * found <= total:
        return
    question = f"The query finds {found:,} of the index's {total:,} pairs. Remove them?"
    if not click.confirm(question, err=True):
        raise click.ClickException("nothing was removed; --dry-run shows what the query finds")
