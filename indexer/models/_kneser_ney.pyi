from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from indexer.store.arrays import U32

class TableWriter:
    def __init__(self, entries: U32) -> None: ...
    def store_words(self, ngrams: NDArray[np.uint64], discounts: Sequence[float]) -> float: ...
    def store(
        self, ngrams: NDArray[np.uint64], histories: NDArray[np.uint64], discounts: Sequence[float]
    ) -> None: ...
