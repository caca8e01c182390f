"""Figures in aligned columns."""

from collections.abc import Sequence

import click

from translator.cli.terminal import printable


def echo_table(rows: Sequence[Sequence[str]]) -> None:
    """The first column is set to the left, and the others to the right."""
    cells = [[printable(cell) for cell in row] for row in rows]
    first_width, *widths = (max(map(len, column)) for column in zip(*cells, strict=True))
    for label, *figures in cells:
        line = "  ".join([label.ljust(first_width), *map(str.rjust, figures, widths)])
        click.echo(line.rstrip())
