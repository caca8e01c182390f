"""The table of scores, a line at a time so that a long run shows its progress."""

from collections.abc import Iterable, Sequence
from statistics import fmean

from benchmarks.data import Score
from benchmarks.translation import Row

_NAME_WIDTH = 28
_CELL_WIDTH = 15


def heading(systems: Sequence[str], with_moses: bool) -> str:
    return _line("BLEU / chrF", [*systems, *(["Moses"] if with_moses else [])])


def score_line(row: Row) -> str:
    scores = [*row.scores.values(), *([row.moses] if row.moses else [])]
    return _line(row.name, [f"{it.bleu:.1f} / {it.chrf:.1f}" for it in scores])


def summary_lines(rows: Sequence[Row]) -> list[str]:
    """The means and, where Moses has scores, the gains over it."""
    systems = rows[0].scores
    means = {system: _mean(row.scores[system] for row in rows) for system in systems}
    baselines = [row.moses for row in rows if row.moses]
    lines = [score_line(Row("mean", means, _mean(baselines) if baselines else None))]
    if baselines:
        gains = [
            [_gain(row.scores[system], row.moses) for row in rows if row.moses]
            for system in systems
        ]
        for name, choose in (("mean gain over Moses", _mean), ("worst gain over Moses", _least)):
            cells = [f"{it.bleu:+.1f} / {it.chrf:+.1f}" for it in map(choose, gains)]
            lines.append(_line(name, cells))
    return lines


def _gain(score: Score, baseline: Score) -> Score:
    return Score(score.bleu - baseline.bleu, score.chrf - baseline.chrf)


def _mean(scores: Iterable[Score]) -> Score:
    return Score(*map(fmean, zip(*scores, strict=True)))


def _least(scores: Iterable[Score]) -> Score:
    return Score(*map(min, zip(*scores, strict=True)))


def _line(name: str, cells: Sequence[str]) -> str:
    return name.ljust(_NAME_WIDTH) + "".join(cell.rjust(_CELL_WIDTH) for cell in cells)
