"""Showing which stored pair each phrase came from."""

from collections.abc import Sequence
from dataclasses import replace

from indexer.snapshot import Snapshot
from translator.methods.drafts import Draft, Method, Phrase


class WithStoredPairs:
    """A method whose phrases carry their pairs. Unpacking those is too slow to do unasked."""

    def __init__(self, method: Method, snapshot: Snapshot) -> None:
        self._method = method
        self._snapshot = snapshot

    def translate(self, texts: Sequence[str]) -> list[Draft]:
        return [
            replace(draft, phrases=tuple(map(self._with_pair, draft.phrases)))
            for draft in self._method.translate(texts)
        ]

    def _with_pair(self, phrase: Phrase) -> Phrase:
        if phrase._pair_number is None:
            return phrase
        return replace(phrase, pair=self._snapshot.pair(phrase._pair_number))
