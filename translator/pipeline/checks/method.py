"""Any method, with its drafts checked."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from corpora.tokens import Token
from indexer.snapshot import Snapshot
from translator.methods.drafts import Draft, DraftWarning, LinkingMethod, Method
from translator.pipeline.checks.amounts.check import AmountCheck
from translator.pipeline.checks.negation import NegationCheck
from translator.pipeline.checks.terms import TermCheck

Check = Callable[[Sequence[Token], Sequence[Token]], list[DraftWarning]]

_DOUBT = 0.7  # the share of its confidence that a draft keeps when a check fails


class Checker:
    """Compares a sentence with a translation of it."""

    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._tokenizers = snapshot.tokenizers[side], snapshot.tokenizers[1 - side]
        self._checks: list[Check] = [NegationCheck(snapshot, side), AmountCheck(snapshot, side)]
        terms = TermCheck(snapshot, side)
        self._for_stored: list[Check] = [terms] if terms else []
        self._checks += self._for_stored

    def warnings(self, source: str, target: str, is_stored: bool = False) -> list[DraftWarning]:
        """A stored translation is a person's work, so only its terms are checked."""
        if not (checks := self._for_stored if is_stored else self._checks):
            return []
        tokens = self._tokenizers[0](source), self._tokenizers[1](target)
        return [warning for check in checks for warning in check(*tokens)]


class WithChecks:
    def __init__(self, method: Method, checker: Checker) -> None:
        self._method = method
        self._linking = method if isinstance(method, LinkingMethod) else None
        self._checker = checker

    def translate(self, texts: Sequence[str]) -> list[Draft]:
        return list(map(self.checked, self._method.translate(texts)))

    def translate_linked(self, texts: Sequence[str]) -> list[Draft]:
        if self._linking is None:
            return self.translate(texts)
        return list(map(self.checked, self._linking.translate_linked(texts)))

    def recall(self, text: str) -> Draft | None:
        draft = self._linking.recall(text) if self._linking else None
        return draft and self._warned(draft, is_stored=True)

    def checked(self, draft: Draft) -> Draft:
        return self._warned(draft, is_stored=draft.match == 100)

    def _warned(self, draft: Draft, is_stored: bool) -> Draft:
        if not (found := self._checker.warnings(draft.source, draft.text, is_stored)):
            return draft
        confidence = round(draft.confidence * _DOUBT, 3)
        return replace(draft, confidence=confidence, warnings=(*found, *draft.warnings))
