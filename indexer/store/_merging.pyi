from collections.abc import Sequence

from indexer.store.arrays import U32
from indexer.store.suffixes import SortedText

class SuffixMerger:
    def __init__(self, texts: Sequence[SortedText], words: range) -> None: ...
    def positions(self, offsets: Sequence[int], most: int) -> U32: ...
