from collections.abc import Sequence

from indexer.models.ngrams import NgramTable

class LanguageModel:
    def __init__(
        self, main: NgramTable, recent: NgramTable | None = None, recent_share: float = 0
    ) -> None: ...
    def scores(self, words: Sequence[int]) -> list[float]: ...
