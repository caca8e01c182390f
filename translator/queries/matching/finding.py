"""A match from start to finish."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corpora.tokens import LITERALS, Token
from corpora.units.codes import as_written
from indexer.reading import SPACED
from indexer.snapshot import Snapshot
from translator.errors import OptionError
from translator.methods.memory.preference import OWN, PREFERRED, Preference, newness
from translator.methods.memory.wishes import NO_WISHES, Wishes
from translator.methods.polarity import Polarity, polarity_of
from translator.queries.credits import credit_of
from translator.queries.matching._similar import similar_pairs
from translator.queries.matching.cautions import Sentence, cautions
from translator.queries.matching.differences import differing_spans
from translator.queries.matching.results import Match

MOST_TOKENS = 1000

_UNKNOWN = 0xFFFFFFFF
_STEPS = (50, 35, 20, 10, 5)  # a low threshold is costly, and often a higher one fills the list
_LEAD = 10  # percent, by which a preferred source's fuzzy match may be worse and come first
_MOST_READ = 40  # of pairs with the query's own tokens, in the search for its very text


class _Scored(NamedTuple):
    number: int  # of a pair
    percent: int


def closest_matches(
    snapshot: Snapshot, side: int, sentence: str, limit: int, least: int, wishes: Wishes = NO_WISHES
) -> list[Match]:
    """At most `limit` distinct pairs of at least `least` percent, best first."""
    preference = Preference(snapshot, side, wishes)
    tokens = snapshot.tokenizers[side](sentence)
    if len(tokens) > MOST_TOKENS:
        raise OptionError(f"the sentence has over {MOST_TOKENS:,} tokens; give one at a time")
    if not tokens:
        return []
    lead = _LEAD if wishes.sources else 0
    for threshold in [*(step for step in _STEPS if step > least), max(least, 1)]:
        rows = _similar(snapshot, side, tokens, threshold)
        if len(np.unique(rows["fingerprint"][rows["percent"] >= threshold + lead])) >= limit:
            break

    chosen = [_Scored(number, 100) for number in _coded(snapshot, side, sentence, preference)]
    coded = {scored.number for scored in chosen}
    order = _distinct(snapshot, rows, preference)
    for rank, row in enumerate(rows[order[: limit + _MOST_READ]]):
        number, percent = int(row["number"]), min(int(row["percent"]), 99)
        if row["strict_distance"] == 0:
            copies = rows["number"][rows["fingerprint"] == row["fingerprint"]][::-1]
            for copy in [number, *copies[: _MOST_READ // (rank + 1)].tolist()]:
                if snapshot.pair(copy)[side] in (sentence, sentence.strip()):
                    number, percent = copy, 100
                    break
        if percent >= least and number not in coded:
            chosen.append(_Scored(number, percent))

    def merit(scored: _Scored) -> tuple[bool, int]:
        is_near = scored.percent < 100 and preference.standing(scored.number) & PREFERRED
        return scored.percent == 100, scored.percent + lead * bool(is_near)

    chosen.sort(key=merit, reverse=True)
    if not chosen:
        return []
    polarity = polarity_of(snapshot, side)
    query = Sentence(sentence, tokens, polarity)
    return [_match(snapshot, side, sentence, query, polarity, scored) for scored in chosen[:limit]]


def _similar(
    snapshot: Snapshot, side: int, tokens: Sequence[Token], least: int
) -> NDArray[np.void]:
    own = [snapshot.vocabularies[side].id_of(token.key) or _UNKNOWN for token in tokens]
    words = [it.kind if it.kind in LITERALS else word for it, word in zip(tokens, own, strict=True)]
    shapes = [token.case | SPACED * bool(at and token.before) for at, token in enumerate(tokens)]
    return similar_pairs(snapshot.view, side, words, own, shapes, least)


def _coded(snapshot: Snapshot, side: int, sentence: str, preference: Preference) -> list[int]:
    """The distinct pairs that have this very text only with their inline codes, best first."""
    numbers = snapshot.coded_like(side, sentence)[-_MOST_READ:]
    numbers.sort(key=lambda own: (preference.standing(own), snapshot.date_of(own), own))
    found: dict[str, int] = {}
    for number in reversed(numbers):
        pair = snapshot.pair(number)
        if as_written(pair.segment(side)).strip() == sentence.strip() != pair[side]:
            found.setdefault(as_written(pair.segment(1 - side)), number)
    return list(found.values())


def _distinct(
    snapshot: Snapshot, rows: NDArray[np.void], preference: Preference
) -> NDArray[np.intp]:
    """A row for each distinct pair: the closest, then by standing, the commonest, the newest."""
    standings = preference.standings(rows["source"]).astype(np.int64)
    numbers = rows["number"].astype(np.int64)
    _, groups, counts = np.unique(rows["fingerprint"], return_inverse=True, return_counts=True)
    order = np.lexsort(
        (
            -numbers,
            -newness(snapshot, numbers),
            -counts[groups],
            -(numbers + 1) * (standings & OWN > 0),
            -standings,
            rows["strict_distance"],
            -rows["percent"].astype(np.int64) - _LEAD * (standings & PREFERRED > 0),
            rows["strict_distance"] > 0,
        )
    )
    _, firsts = np.unique(groups[order], return_index=True)
    return order[np.sort(firsts)]


def _match(
    snapshot: Snapshot,
    side: int,
    sentence: str,
    query: Sentence,
    polarity: Polarity,
    scored: _Scored,
) -> Match:
    pair = snapshot.pair(scored.number)
    source, target = (pair.first, pair.second)[:: -1 if side else 1]
    if scored.percent == 100 and source != sentence.strip():  # it was asked for with its codes
        source, target = (as_written(pair.segment(own)).strip() for own in (side, 1 - side))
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
        **credit_of(pair),
    )
