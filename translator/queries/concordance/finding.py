"""A search from start to finish."""

import re

import numpy as np
from numpy.typing import NDArray

from indexer.search.queries import named_side
from indexer.search.scoring import score_pairs
from indexer.snapshot import Snapshot
from translator.pipeline.direction import detected_side
from translator.queries.concordance.marking import marked_tokens
from translator.queries.concordance.results import Concordance, Hit
from translator.queries.credits import credit_of
from translator.queries.spans import spans_of

_READABLE_TOKENS = 50
_NOT_SOURCE_WORDS = re.compile(
    r'[\w-]+:(?:"[^"]*"|\([^)]*\)|\S+)|\b(?:AND|OR|NOT|ANDNOT|ANDMAYBE|REQUIRE|TO)\b'
)


def search(snapshot: Snapshot, side: int, query: str, limit: int, offset: int) -> Concordance:
    """Words without a field are sought in the language at `side`."""
    scores, runs = score_pairs(snapshot, side, query)
    numbers = np.flatnonzero(scores)[::-1]
    page = _ranked(snapshot, side, numbers, scores[numbers])[offset : offset + limit].tolist()
    marked = marked_tokens(snapshot, runs, page)
    hits = []
    for number in page:
        pair = snapshot.pair(number)
        texts = pair.first, pair.second
        spans = [
            spans_of(snapshot.tokenizers[text_side](text), marked[number, text_side])
            for text_side, text in enumerate(texts)
        ]
        hits.append(
            Hit(
                source=texts[side],
                target=texts[1 - side],
                origin=pair.origin,
                source_spans=spans[side],
                target_spans=spans[1 - side],
                **credit_of(pair),
            )
        )
    source, target = snapshot.languages[side], snapshot.languages[1 - side]
    return Concordance(source=source, target=target, total=len(numbers), hits=hits)


def query_side(snapshot: Snapshot, query: str) -> int:
    """The source side of a query that came without a language."""
    side = named_side(snapshot, query)
    return detected_side(snapshot, _NOT_SOURCE_WORDS.sub(" ", query)) if side is None else side


def _ranked(
    snapshot: Snapshot, side: int, numbers: NDArray[np.intp], scores: NDArray[np.float32]
) -> NDArray[np.intp]:
    """By score, then those that can be read at a glance, and otherwise as they came."""
    if not len(numbers):
        return numbers
    lengths = np.concatenate(
        [np.diff(segment.sides[side].starts) - 1 for segment in snapshot.segments]
    )
    return numbers[np.lexsort((lengths[numbers] > _READABLE_TOKENS, -scores))]
