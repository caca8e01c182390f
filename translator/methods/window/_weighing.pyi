from collections.abc import Mapping, Sequence

from indexer.reading import U8, U32
from indexer.store._view import CorpusView

class WordKinds:
    tokens: int
    def __init__(
        self, view: CorpusView, side: int, negators: U8, marks: U8, widths: U32
    ) -> None: ...
    def function(self, word: int) -> float: ...
    def negates(self, word: int) -> bool: ...
    def is_mark(self, word: int) -> bool: ...

class Scorer:
    def __init__(
        self,
        source: WordKinds,
        target: WordKinds,
        words: Sequence[int],
        affinities: list[dict[int, float]],
        ratio: float,
        weights: Mapping[str, float],
    ) -> None: ...
    def scores(
        self, rows: list[tuple[tuple[int, ...], int, float, float, float]], windows: int
    ) -> list[tuple[tuple[int, ...], float]]: ...
