"""Translations in pairs too long to have word links, by co-occurrence in length-ratio windows."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from corpora.tokens import Kind
from indexer.snapshot import Hits
from indexer.window import window_spans
from translator.methods.meanings.evidence import Evidence, PhrasePair
from translator.methods.meanings.language import Language, Place, Words, by_segment

_DELTA = 30  # far wider than for a sentence, as the two sides of a long text drift apart
_MOST_EXTRA_WORDS = 1
_LONGEST_CANDIDATE = 8
_MOST_CANDIDATES = 300
_LEAST_WINDOWS = 2  # one window cannot tell the translation from its neighbours
_LEAST_DICE = 0.1


def add_window_evidence(
    source: Language, target: Language, places: list[Place], evidence: Evidence, occurrences: int
) -> None:
    """Give each place the run in its window that goes best with the phrase, if any does."""
    longest = min(places[0].end - places[0].begin + _MOST_EXTRA_WORDS, _LONGEST_CANDIDATE)
    windows = [_runs(target, window, longest) for window in _windows(source, places)]
    seen = Counter(words for runs in windows for words in runs)
    if evidence:  # the links of other pairs know better than co-occurrence
        seen = Counter({words: seen[words] + len(found) for words, found in evidence.items()})
    scale = occurrences / (len(places) + sum(map(len, evidence.values())))
    dice = {}
    for words, count in seen.most_common(_MOST_CANDIDATES):
        if count >= _LEAST_WINDOWS and Kind.MARK not in map(target.kind, (words[0], words[-1])):
            total = target.rough_count(words)
            dice[words] = 2 * min(count * scale, total) / (occurrences + total)
    for place, runs in zip(places, windows, strict=True):
        likely = [words for words in runs if dice.get(words, 0) >= _LEAST_DICE]
        if likely:
            best = max(likely, key=lambda words: (dice[words], len(words)))
            begin = runs[best]
            found = place._replace(begin=begin, end=begin + len(best))
            evidence.setdefault(best, []).append(PhrasePair(place, found))


def _windows(source: Language, places: list[Place]) -> Iterator[Place]:
    for segment, own in by_segment(places):
        positions = np.array([place.begin for place in own], np.uint32)
        hits = Hits(segment, positions, np.array([place.pair for place in own]))
        spans = window_spans(source.snapshot, source.side, hits, own[0].end - own[0].begin, _DELTA)
        for place, (begin, end) in zip(own, spans.tolist(), strict=True):
            yield place._replace(begin=begin, end=end)


def _runs(target: Language, window: Place, longest: int) -> dict[Words, int]:
    """Each run of words in a window, and where it begins."""
    words = target.words_at(window)
    return {
        words[at : at + length]: window.begin + at
        for length in range(1, longest + 1)
        for at in range(len(words) - length + 1)
    }
