"""A verdict on each draft."""

from collections.abc import Callable, Iterable
from enum import StrEnum
from typing import NamedTuple

from sacrebleu.metrics.chrf import CHRF

from translator.evaluation.faithfulness.pairing import has_marks, is_paired
from translator.evaluation.faithfulness.values import shared_values
from translator.methods.drafts import Draft, WarningKind

IsNegated = Callable[[str], bool]


class Fault(StrEnum):
    LOST = "negation lost"
    INVENTED = "negation invented"
    UNSEEN = "negation of the reference alone missing"
    NUMBER = "number changed"
    UNPAIRED = "marks unpaired"


_ANNOUNCED_BY = {
    Fault.LOST: WarningKind.NEGATION,
    Fault.INVENTED: WarningKind.NEGATION,
    Fault.UNSEEN: WarningKind.NEGATION,
    Fault.NUMBER: WarningKind.NUMBER,
    Fault.UNPAIRED: WarningKind.TAG,
}


class Verdict(NamedTuple):
    draft: Draft
    reference: str
    faults: dict[Fault, bool]  # those that this line could show, and whether it does
    chrf: float

    def warns(self, kind: WarningKind) -> bool:
        return any(warning.kind == kind for warning in self.draft.warnings)

    def is_unwarned(self, fault: Fault) -> bool:
        """A warning of another kind sends the reader to look for something else."""
        return self.faults.get(fault, False) and not self.warns(_ANNOUNCED_BY[fault])


class Judge:
    """Both pairs of arguments are for the source, then the target."""

    def __init__(self, languages: tuple[str, str], negated: tuple[IsNegated, IsNegated]) -> None:
        self._languages = languages
        self._source_negated, self._target_negated = negated
        self._chrf = CHRF()

    def verdicts(self, drafts: Iterable[Draft], references: Iterable[str]) -> list[Verdict]:
        """For the lines that were not answered from memory."""
        return [
            Verdict(
                draft,
                reference,
                self._faults(draft.source, reference, draft.text),
                self._chrf.sentence_score(draft.text, [reference]).score,
            )
            for draft, reference in zip(drafts, references, strict=True)
            if draft.match < 100 and draft.source.strip()
        ]

    def _faults(self, source: str, reference: str, draft: str) -> dict[Fault, bool]:
        faults = {}
        negated = self._source_negated(source)
        if negated == self._target_negated(reference):
            fault = Fault.LOST if negated else Fault.INVENTED
            faults[fault] = negated != self._target_negated(draft)
        elif not negated:  # a rewording, or else a negator that the checks do not know either
            faults[Fault.UNSEEN] = not self._target_negated(draft)
        shared, drafted = shared_values(source, reference, draft, self._languages)
        if shared:
            faults[Fault.NUMBER] = not shared <= drafted
        if has_marks(source + draft) and is_paired(source) and is_paired(reference):
            faults[Fault.UNPAIRED] = not is_paired(draft)
        return faults
