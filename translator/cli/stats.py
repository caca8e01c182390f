"""`locution stats`"""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from translator.cli.columns import echo_table
from translator.cli.options import PATH, index_argument, json_option
from translator.cli.plots import check_plot, plot_zipf
from translator.cli.terminal import echo_json

if TYPE_CHECKING:
    from translator.queries.statistics.tables import Tables

_SPACES = {"words": "0", "phrases": "1-5", "sentences": "6-20", "documents": "21+"}


@click.command("stats")
@index_argument
@click.option("--plot", type=PATH, metavar="FILE.png", help="Plot word frequency against rank.")
@json_option
def command(folder: Path, plot: Path | None, as_json: bool) -> None:
    """Tabulate the corpus, and compare its languages' letters.

    \b
    Example:
      locution stats law --plot zipf.png
    """
    if plot:
        check_plot(plot)
    from translator import Translator

    found = Translator(folder).stats()
    tables, letters, letter_pairs = (
        found.tables,
        found.letter_similarity,
        found.letter_pair_similarity,
    )
    if as_json:
        alike = {"letters": round(letters, 4), "letter_pairs": round(letter_pairs, 4)}
        echo_json({**asdict(tables), "similarity": alike})
    else:
        _show_tables(tables)
        click.echo(
            f"\nSimilarity of {tables.languages[1]} to {tables.languages[0]}: "
            f"{letters:.1%} on letters, {letter_pairs:.1%} on letter pairs."
        )
    if plot:
        falling = (sorted(counts.values(), reverse=True) for counts in found.word_counts.values())
        plot_zipf(plot, dict(zip(tables.languages, falling, strict=True)))


def _show_tables(tables: "Tables") -> None:
    codes = tables.languages
    ends = (f"{end} {code}" for code in codes for end in ("shortest", "longest"))
    rows = [["source", "pairs", *ends]]
    for source in tables.sources:
        lengths = (f"{end[code]:,}" for code in codes for end in (source.shortest, source.longest))
        rows.append([source.name or "(unnamed)", f"{source.pairs:,}", *lengths])
    echo_table(rows)
    click.echo("Lengths are in characters.\n")
    rows = [["blocks", "spaces", *codes]]
    for kind, spaces in _SPACES.items():
        rows.append([kind, spaces, *(f"{tables.blocks[code][kind]:,}" for code in codes)])
    echo_table([*rows, ["all", "", *[f"{tables.pairs:,}"] * 2]])
