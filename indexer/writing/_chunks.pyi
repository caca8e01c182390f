from collections.abc import Callable, Iterable

from indexer.store.arrays import U32

class ChunkNumbers:
    def of(
        self, texts: Iterable[str], plain: Callable[[str], str], number_new: Callable[[str], int]
    ) -> U32: ...
