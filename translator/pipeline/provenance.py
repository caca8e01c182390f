"""Showing which stored pair each phrase came from."""

from collections.abc import Sequence
from dataclasses import replace

from indexer.snapshot import Snapshot
from translator.methods.drafts import Draft, LinkingMethod, Phrase


class WithStoredPairs:
    """A method whose phrases carry their pairs. Unpacking those is too slow to do unasked."""

    def __init__(self, method: LinkingMethod, snapshot: Snapshot) -> None:
        self._method = method
        self._snapshot = snapshot

    def translate(self, texts: Sequence[str]) -> list[Draft]:
        return list(map(self._with_pairs, self._method.translate(texts)))

    def translate_linked(self, texts: Sequence[str]) -> list[Draft]:
        return list(map(self._with_pairs, self._method.translate_linked(texts)))

    def recall(self, text: str) -> Draft | None:
        draft = self._method.recall(text)
        return draft and self._with_pairs(draft)

    def _with_pairs(self, draft: Draft) -> Draft:
        return replace(draft, phrases=tuple(map(self._with_pair, draft.phrases)))

    def _with_pair(self, phrase: Phrase) -> Phrase:
        if phrase._pair_number is None:
            return phrase
        return replace(phrase, pair=self._snapshot.pair(phrase._pair_number))
