from indexer.store._view import CorpusView

def extract_spans(
    view: CorpusView, segment: int, side: int, pair: int, begin: int, end: int
) -> list[tuple[int, int]]: ...
