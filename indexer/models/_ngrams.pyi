from collections.abc import Sequence

from indexer.models.ngrams import NgramTable
from indexer.store.arrays import U32

class LanguageModel:
    def __init__(
        self, main: NgramTable, parts: Sequence[tuple[NgramTable, float]] = ()
    ) -> None: ...
    def scores(self, words: Sequence[int]) -> list[float]: ...

def joint_words(words: U32, source_words: U32) -> U32: ...
