from indexer.models._lexicon import LinkTables
from indexer.store._view import CorpusView

class PhraseTable:
    def __init__(
        self, view: CorpusView, lexicon: LinkTables, side: int, sample_size: int, translations: int
    ) -> None: ...
