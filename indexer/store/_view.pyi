from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from indexer.store.arrays import U8, U32
from indexer.store.segment import Segment

def pairs_at(starts: U32, marks: U32, positions: U32) -> NDArray[np.intp]: ...

class CorpusView:
    def __init__(self, segments: Sequence[Segment]) -> None: ...
    def ranks(self, side: int, words: Sequence[int]) -> list[tuple[int, int]]: ...
    def count(self, side: int, words: Sequence[int]) -> int: ...
    def hold_any(
        self, segment: int, side: int, pairs: NDArray[np.intp], wanted: U8
    ) -> list[bool]: ...
    def runs(
        self, segment: int, side: int, spans: Iterable[tuple[int, int]]
    ) -> list[tuple[int, ...]]: ...
