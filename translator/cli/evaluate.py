"""`locution evaluate`"""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from translator.cli.columns import echo_table
from translator.cli.held_out import open_held_out
from translator.cli.options import PATH, index_argument, jobs_option, json_option, target_option
from translator.cli.plots import check_plot, plot_curve
from translator.cli.progress import pair_progress
from translator.cli.terminal import counted, echo_json, warn
from translator.pipeline.building import DEFAULT_METHOD, METHODS

if TYPE_CHECKING:
    from translator.evaluation.comparison import Comparison
    from translator.evaluation.curve import Curve
    from translator.evaluation.faithfulness.summary import Faithfulness, Tally


@click.command("evaluate")
@index_argument
@click.argument("first", metavar="TEST.A", type=PATH)
@click.argument("second", metavar="TEST.B", type=PATH)
@click.option(
    "--from", "source", metavar="LANG", help="The source language. By default, that of TEST.A."
)
@target_option
@click.option(
    "--method",
    "methods",
    type=click.Choice(list(METHODS)),
    multiple=True,
    default=[DEFAULT_METHOD],
    show_default=True,
    help="Repeat it to test other methods against the first.",
)
@click.option(
    "--curve",
    "curve_file",
    is_flag=False,
    flag_value="",
    metavar="[FILE.png]",
    help="Also score ever larger shares of the corpus. With a file name, plot them.",
)
@jobs_option
@json_option
def command(
    folder: Path,
    first: Path,
    second: Path,
    source: str | None,
    target: str | None,
    methods: tuple[str, ...],
    curve_file: str | None,
    jobs: int | None,
    as_json: bool,
) -> None:
    """Score methods on held-out text: BLEU, chrF, WER, faithfulness.

    The two files are line-aligned, and should not be in the index.

    \b
    Example:
      locution evaluate law test.pl test.en --from pl --method phrase --method window
      locution evaluate law test.pl test.en --from pl --curve curve.png
    """
    if curve_file:
        check_plot(Path(curve_file))
    from translator import Translator
    from translator.evaluation.comparison import compare
    from translator.evaluation.curve import curve_sizes, learning_curve
    from translator.evaluation.examples import Examples

    methods = tuple(dict.fromkeys(methods))
    translator = Translator(folder)
    snapshot = translator.index.snapshot()
    if curve_file is not None:
        curve_sizes(len(snapshot))  # too small an index fails before the work
    pairs, source = open_held_out(snapshot, (first, second), source, target)
    examples = Examples.of(pairs, snapshot.side_of(source))
    if seen := examples.lines_in(snapshot):
        warn(
            f"The index holds {seen:,} of the {counted(len(examples.sources), 'test line')}, "
            "so the scores may overstate the quality on new text."
        )
    comparison = compare(translator, examples, methods, jobs)
    if not as_json:
        _show_comparison(comparison)
    curve = None
    if curve_file is not None:
        with pair_progress() as progress:
            curve = learning_curve(snapshot, examples, methods, jobs, progress)
    if as_json:
        echo_json({**asdict(comparison), "lines_in_index": seen, "curve": curve and asdict(curve)})
    elif curve:
        _show_curve(curve)
    if curve and curve_file:
        plot_curve(Path(curve_file), curve, f"{comparison.source} → {comparison.target}")


def _show_comparison(comparison: "Comparison") -> None:
    click.echo(
        f"{comparison.source} → {comparison.target}: {counted(comparison.lines, 'line')}, "
        f"{comparison.unknown_rate:.1f}% unknown words\n"
    )
    first, *others = comparison.methods
    rows = [["method", "BLEU", "chrF", "WER", f"p against {first.method}" if others else ""]]
    for it in comparison.methods:
        p_value = "" if it.p_value is None else f"{it.p_value:.3f}"
        rows.append([it.method, f"{it.bleu:.1f}", f"{it.chrf:.1f}", f"{it.wer:.1f}%", p_value])
    echo_table(rows)
    click.echo()
    columns = [_faithfulness(scores.faithfulness) for scores in comparison.methods]
    heading = ["faithfulness", *(scores.method for scores in comparison.methods)]
    labels = (label for label, _ in columns[0])
    figures = ([figure for _, figure in column] for column in columns)
    echo_table([heading, *zip(labels, *figures, strict=True)])
    click.echo(f"\nBLEU: {comparison.signatures['bleu']}\nchrF: {comparison.signatures['chrf']}")


def _faithfulness(found: "Faithfulness") -> list[tuple[str, str]]:
    from translator.evaluation.faithfulness.summary import share

    def rows(label: str, tally: "Tally") -> list[tuple[str, str]]:
        return [
            (label, share(tally.faulty, tally.lines)),
            ("  without a warning", share(tally.unwarned, tally.lines)),
        ]

    correlation = found.confidence_correlation
    return [
        ("lines not from memory", f"{found.lines:,}"),
        *rows("negations lost", found.negations_lost),
        *rows("negations invented", found.negations_invented),
        *rows("negated in the reference only", found.negations_unseen),
        ("negation warnings", share(found.negation_warnings, found.lines)),
        *rows("numbers changed", found.numbers_changed),
        (
            "brackets or quotes unpaired",
            share(found.marks_unpaired.faulty, found.marks_unpaired.lines),
        ),
        ("confidence against chrF", "-" if correlation is None else f"{correlation:.2f}"),
    ]


def _show_curve(curve: "Curve") -> None:
    rows = [["pairs", "unknown", *(f"BLEU {it.method}" for it in curve.trends)]]
    for point in curve.points:
        scores = (f"{score:.1f}" for score in point.bleu.values())
        rows.append([f"{point.pairs:,}", f"{point.unknown_rate:.1f}%", *scores])
    click.echo()
    echo_table(rows)
    click.echo()
    for trend in curve.trends:
        verdict = "More data of this kind should still help"
        if not trend.more_data_helps:
            verdict = "This test shows no clear gain from more data"
        click.echo(
            f"{trend.method}: the last doubling gave {trend.gain:+.1f} BLEU "
            f"(p = {trend.p_value:.3f}). {verdict}."
        )
