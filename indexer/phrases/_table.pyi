from indexer.models._lexicon import LinkTables
from indexer.snapshot import Snapshot

class PhraseTable:
    def __init__(
        self,
        snapshot: Snapshot,
        lexicon: LinkTables,
        side: int,
        sample_size: int,
        translations: int,
    ) -> None: ...
