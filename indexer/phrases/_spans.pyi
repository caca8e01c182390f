from indexer.store._view import CorpusView
from indexer.store.arrays import U32

def linked_spans(view: CorpusView, segment: int, side: int, positions: U32, length: int) -> U32: ...
