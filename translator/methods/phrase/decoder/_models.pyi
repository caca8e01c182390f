from collections.abc import Sequence

from indexer.snapshot import Snapshot

class Models:
    def __init__(self, snapshot: Snapshot, side: int, weights: Sequence[float]) -> None: ...
