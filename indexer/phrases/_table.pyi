from indexer.models._lexicon import LinkTables
from indexer.snapshot import Snapshot
from indexer.store.arrays import U8

class PhraseTable:
    def __init__(
        self,
        snapshot: Snapshot,
        lexicon: LinkTables,
        side: int,
        sample_size: int,
        translations: int,
        favoured: U8,
    ) -> None: ...
