from collections.abc import Sequence

from indexer.models.ngrams import NgramTable

class LanguageModel:
    def __init__(
        self, main: NgramTable, parts: Sequence[tuple[NgramTable, float]] = ()
    ) -> None: ...
    def scores(self, words: Sequence[int]) -> list[float]: ...
