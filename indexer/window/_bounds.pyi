from indexer.store._view import CorpusView
from indexer.store.arrays import U32

def window_bounds(
    view: CorpusView,
    segment: int,
    side: int,
    positions: U32,
    length: int,
    delta: int,
    source_widths: U32,
    target_widths: U32,
) -> U32: ...
