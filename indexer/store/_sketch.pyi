from indexer.store.arrays import U8, U32

_Run = tuple[U32, U8, U8, U32]

def sketch(first: _Run, second: _Run) -> bytes: ...
