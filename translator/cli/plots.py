"""Charts as picture files. matplotlib is an extra, so it is imported late."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from translator.evaluation.curve import Curve

_ENDINGS = (".png", ".svg", ".pdf")


def check_plot(path: Path) -> None:
    """Refuse, before the long work, what would fail after it."""
    if path.suffix.lower() not in _ENDINGS:
        raise click.UsageError(f"{path} is no picture's name; end it in {', '.join(_ENDINGS)}")
    if find_spec("matplotlib") is None:
        raise click.ClickException(
            "plotting needs matplotlib; in Locution's checkout, run: pip install '.[plot]'"
        )
    if path.is_dir() or not path.parent.is_dir():
        raise click.ClickException(f"{path} cannot be written; name a file in a folder that exists")


def plot_curve(path: Path, curve: "Curve", direction: str) -> None:
    sizes = [point.pairs for point in curve.points]
    with _chart(path) as axes:
        for method in curve.points[0].bleu:
            axes.plot(sizes, [it.bleu[method] for it in curve.points], marker="o", label=method)
        axes.set(title=f"Learning curve, {direction}", xlabel="pairs in the index", ylabel="BLEU")
        axes.set_xscale("log")
        axes.set_xticks(sizes, [f"{size:,}" for size in sizes])
        axes.minorticks_off()
        axes.set_ylim(0, 1.05 * axes.get_ylim()[1])


def plot_zipf(path: Path, frequencies: Mapping[str, Sequence[int]]) -> None:
    """`frequencies` has each language's word counts, in falling order."""
    highest = max(1, *(it[0] if it else 1 for it in frequencies.values()))
    with _chart(path) as axes:
        for language, counts in frequencies.items():
            axes.plot(range(1, len(counts) + 1), counts, label=language)
        axes.plot([1, highest], [highest, 1], ":", color="grey", label="Zipf's law: 1 / rank")
        axes.set(title="Word frequencies", xlabel="rank of the word", ylabel="occurrences")
        axes.set(xscale="log", yscale="log")


@contextmanager
def _chart(path: Path) -> Iterator["Axes"]:
    from matplotlib.figure import Figure  # not pyplot, which looks for a display

    from translator.documents.saving import save

    figure = Figure(figsize=(7, 4.5), dpi=130, layout="constrained")
    axes = figure.add_subplot()
    yield axes
    axes.grid(alpha=0.3)
    axes.legend()
    picture = BytesIO()
    figure.savefig(picture, format=path.suffix[1:].lower())
    save(path, picture.getvalue())
