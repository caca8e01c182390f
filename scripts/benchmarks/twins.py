"""How well twins are aligned where one has lost sentences, gained some, or has others."""

import random
from collections.abc import Sequence
from pathlib import Path

import click

from benchmarks.data import data_option, every_task, lines_of
from corpora.documents.units import Unit
from corpora.twins.prose import aligned

_PARAGRAPHS = 150
_MOST_LINES = 600


@click.command()
@data_option
@click.option("--split", type=click.Choice(["dev", "test"]), default="dev", show_default=True)
@click.option("--damage", type=click.FloatRange(0, 1), default=0.1, show_default=True)
def twins(folder: Path, split: str, damage: float) -> None:
    """Align documents of 150 lines, of which a share is damaged, and print precision and recall."""
    for task in every_task(folder, split)[::2]:
        sides = (lines_of(folder, task.corpus, split, code) for code in (task.source, task.target))
        pairs = [(_tidy(one), _tidy(other)) for one, other in zip(*sides, strict=True)]
        chance, totals = random.Random(0), [0, 0, 0, 0]
        for begin in range(0, min(len(pairs), _MOST_LINES) - _PARAGRAPHS + 1, _PARAGRAPHS):
            counts = _counts(pairs[begin : begin + _PARAGRAPHS], pairs, damage, chance)
            totals = [total + count for total, count in zip(totals, counts, strict=True)]
        right, kept, found, whole = totals
        click.echo(
            f"{task.corpus:12}{right / max(kept, 1):7.1%} right, {found / max(whole, 1):7.1%} found"
        )


def _counts(
    pairs: Sequence[tuple[str, str]],
    others: Sequence[tuple[str, str]],
    damage: float,
    chance: random.Random,
) -> tuple[int, int, int, int]:
    """Right pairs, kept pairs, whole lines that were found, and whole lines."""
    rows = [
        chance.choice([(one, ""), ("", other), (one, chance.choice(others)[1])])
        if chance.random() < damage
        else (one, other)
        for one, other in pairs
    ]
    whole = [row for row in rows if row in pairs]
    first, second = ([Unit([row[side]]) for row in rows if row[side]] for side in (0, 1))
    homes = [
        [row for row in whole if _tidy(pair.first) in row[0] and _tidy(pair.second) in row[1]]
        for pair, cause in aligned(first, second, "", has_structure=True)
        if not cause
    ]
    found = {row for rows in homes for row in rows}
    return sum(map(bool, homes)), len(homes), sum(row in found for row in whole), len(whole)


def _tidy(text: str) -> str:
    return " ".join(text.split())
