from collections.abc import Sequence

from indexer.models.lexicon import Lexicon

class LinkTables:
    def __init__(self, lexicons: Sequence[Lexicon]) -> None: ...
    def frequency(self, side: int, word: int) -> int: ...
