"""A match from start to finish."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corpora.tokens import LITERALS, Token
from indexer.reading import SPACED, Role
from indexer.snapshot import Snapshot
from translator.errors import OptionError
from translator.methods.polarity import Polarity, polarity_of
from translator.queries.matching._similar import similar_pairs
from translator.queries.matching.cautions import Sentence, cautions
from translator.queries.matching.differences import differing_spans
from translator.queries.matching.results import Match

MOST_TOKENS = 1000

_UNKNOWN = 0xFFFFFFFF
_STEPS = (50, 35, 20, 10, 5)  # a low threshold is costly, and often a higher one fills the list
_MOST_READ = 40  # of pairs with the query's own tokens, in the search for its very text


class _Scored(NamedTuple):
    number: int  # of a pair
    percent: int


def closest_matches(
    snapshot: Snapshot, side: int, sentence: str, limit: int, least: int
) -> list[Match]:
    """At most `limit` distinct pairs of at least `least` percent, best first."""
    tokens = snapshot.tokenizers[side](sentence)
    if len(tokens) > MOST_TOKENS:
        raise OptionError(f"the sentence has over {MOST_TOKENS:,} tokens; give one at a time")
    if not tokens:
        return []
    for threshold in [*(step for step in _STEPS if step > least), max(least, 1)]:
        rows = _similar(snapshot, side, tokens, threshold)
        if len(np.unique(rows["fingerprint"])) >= limit:
            break

    chosen: list[_Scored] = []
    order = _distinct(snapshot, rows)
    for rank, row in enumerate(rows[order[: limit + _MOST_READ]]):
        number, percent = int(row["number"]), min(int(row["percent"]), 99)
        if row["strict_distance"] == 0:
            copies = rows["number"][rows["fingerprint"] == row["fingerprint"]][::-1]
            for copy in [number, *copies[: _MOST_READ // (rank + 1)].tolist()]:
                if snapshot.pair(copy)[side] in (sentence, sentence.strip()):
                    number, percent = copy, 100
                    break
        if percent >= least:
            chosen.append(_Scored(number, percent))
    chosen.sort(key=lambda scored: -scored.percent)
    if not chosen:
        return []
    polarity = polarity_of(snapshot, side)
    query = Sentence(sentence, tokens, polarity)
    return [_match(snapshot, side, query, polarity, scored) for scored in chosen[:limit]]


def _similar(
    snapshot: Snapshot, side: int, tokens: Sequence[Token], least: int
) -> NDArray[np.void]:
    own = [snapshot.vocabularies[side].id_of(token.key) or _UNKNOWN for token in tokens]
    words = [it.kind if it.kind in LITERALS else word for it, word in zip(tokens, own, strict=True)]
    shapes = [token.case | SPACED * bool(at and token.before) for at, token in enumerate(tokens)]
    return similar_pairs(snapshot.view, side, words, own, shapes, least)


def _distinct(snapshot: Snapshot, rows: NDArray[np.void]) -> NDArray[np.intp]:
    """A row for each distinct pair: the closest, then corrections, the commonest, the newest."""
    roles = [file.role in (Role.CORRECTION, Role.TERM) for file in snapshot.manifest.sources]
    preferred = np.array([*roles, False]).take(rows["source"], mode="clip")
    numbers = rows["number"].astype(np.int64)
    _, groups, counts = np.unique(rows["fingerprint"], return_inverse=True, return_counts=True)
    order = np.lexsort(
        (
            -numbers,
            -counts[groups],
            -(numbers + 1) * preferred,
            rows["strict_distance"],
            -rows["percent"].astype(np.int64),
        )
    )
    _, firsts = np.unique(groups[order], return_index=True)
    return order[np.sort(firsts)]


def _match(
    snapshot: Snapshot, side: int, query: Sentence, polarity: Polarity, scored: _Scored
) -> Match:
    pair = snapshot.pair(scored.number)
    source, target = (pair.first, pair.second)[:: -1 if side else 1]
    stored = Sentence(source, snapshot.tokenizers[side](source), polarity)
    source_spans, query_spans = differing_spans(stored.tokens, query.tokens)
    return Match(
        source=source,
        target=target,
        percent=scored.percent,
        origin=pair.origin,
        source_spans=source_spans,
        query_spans=query_spans,
        warnings=cautions(stored, query) if source_spans or query_spans else [],
    )
