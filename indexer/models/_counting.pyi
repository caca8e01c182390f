from collections.abc import Sequence

from indexer.store._merging import SuffixMerger
from indexer.store.arrays import Arrays

class NgramCounter:
    def __init__(self, suffixes: SuffixMerger, least_counts: Sequence[int]) -> None: ...
    def count(self, most: int) -> Arrays | None: ...
