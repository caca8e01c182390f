from collections.abc import Sequence

from indexer.reading import U8
from indexer.snapshot import Snapshot

class Models:
    def __init__(
        self, snapshot: Snapshot, side: int, weights: Sequence[float], favoured: U8
    ) -> None: ...
