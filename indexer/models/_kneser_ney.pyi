from collections.abc import Sequence

from indexer.store.arrays import U32

class Estimator:
    def __init__(self, tokens: U32, suffixes: U32, least_counts: Sequence[int]) -> None: ...
    def estimate(self, load: float) -> tuple[U32, float]: ...
