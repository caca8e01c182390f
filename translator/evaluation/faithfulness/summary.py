"""The verdicts, counted. The field names are the keys of `faithfulness` in `evaluate --json`."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from translator.evaluation.faithfulness.judging import Fault, Verdict
from translator.methods.drafts import WarningKind


@dataclass(frozen=True)
class Tally:
    lines: int  # that could show the fault
    faulty: int
    unwarned: int  # of the faulty


@dataclass(frozen=True)
class Faithfulness:
    lines: int  # that were not answered from memory
    negations_lost: Tally
    negations_invented: Tally
    negations_unseen: Tally  # the reference has a negator, and the source none that is known
    negation_warnings: int  # lines that have one
    numbers_changed: Tally
    marks_unpaired: Tally
    confidence_correlation: float | None  # Spearman's, with sentence chrF


def summarize(verdicts: Sequence[Verdict]) -> Faithfulness:
    def tally(fault: Fault) -> Tally:
        shown = [verdict.faults[fault] for verdict in verdicts if fault in verdict.faults]
        unwarned = sum(verdict.is_unwarned(fault) for verdict in verdicts)
        return Tally(len(shown), sum(shown), unwarned)

    return Faithfulness(
        lines=len(verdicts),
        negations_lost=tally(Fault.LOST),
        negations_invented=tally(Fault.INVENTED),
        negations_unseen=tally(Fault.UNSEEN),
        negation_warnings=sum(verdict.warns(WarningKind.NEGATION) for verdict in verdicts),
        numbers_changed=tally(Fault.NUMBER),
        marks_unpaired=tally(Fault.UNPAIRED),
        confidence_correlation=rank_correlation(
            [verdict.draft.confidence for verdict in verdicts],
            [verdict.chrf for verdict in verdicts],
        ),
    )


def share(count: int, lines: int) -> str:
    """A cell of a table."""
    return f"{count:,}/{lines:,} {count / lines:5.1%}" if lines else "-"


def rank_correlation(first: Sequence[float], second: Sequence[float]) -> float | None:
    """Spearman's, to three decimals. There is none unless both vary."""
    if len(set(first)) < 2 or len(set(second)) < 2:
        return None
    return round(float(np.corrcoef(_ranks(first), _ranks(second))[0, 1]), 3)


def _ranks(values: Sequence[float]) -> NDArray[np.float64]:
    """Ties share the mean of their ranks."""
    _, groups, counts = np.unique(values, return_inverse=True, return_counts=True)
    return np.asarray((np.cumsum(counts) - (counts - 1) / 2)[groups])
