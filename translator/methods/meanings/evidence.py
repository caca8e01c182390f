"""What each occurrence of a phrase was translated as."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from indexer.phrases._spans import linked_spans
from indexer.reading import MAX_LINKED_TOKENS
from translator.methods.meanings.language import Language, Place, Words, by_segment


class PhrasePair(NamedTuple):
    """One occurrence of a phrase, and of its translation in the same stored pair."""

    source: Place
    target: Place


Evidence = dict[Words, list[PhrasePair]]  # by translation


def linked_evidence(source: Language, target: Language, places: list[Place]) -> Evidence:
    """A span that other words link into only supports a translation that a clean span gave."""
    clean: Evidence = defaultdict(list)
    crossed: Evidence = defaultdict(list)
    view = source.snapshot.view
    for segment, own in by_segment(places):
        positions = np.array([place.begin for place in own], np.uint32)
        length = own[0].end - own[0].begin
        spans = linked_spans(view, segment, source.side, positions, length).tolist()
        runs = view.runs(segment, target.side, [(begin, end) for begin, end, _ in spans])
        for place, (begin, end, is_clean), words in zip(own, spans, runs, strict=True):
            if words and (is_clean or len(words) <= 2 * length + 4):
                evidence = clean if is_clean else crossed
                evidence[words].append(PhrasePair(place, Place(segment, place.pair, begin, end)))
    for words, phrase_pairs in clean.items():
        phrase_pairs += crossed.get(words, [])
    return dict(clean or crossed)


def in_long_pairs(source: Language, places: list[Place]) -> list[Place]:
    """Those whose pair has no links."""
    found = []
    for segment, own in by_segment(places):
        pairs = np.array([place.pair for place in own])
        sides = source.snapshot.segments[segment].sides
        lengths = np.maximum(*(side.starts[pairs + 1] - side.starts[pairs] - 1 for side in sides))
        found += [own[at] for at in np.flatnonzero(lengths > MAX_LINKED_TOKENS)]
    return found


def moved(phrase_pairs: list[PhrasePair], begin: int, end: int) -> list[PhrasePair]:
    """With the edges of the translations shifted by so many tokens."""
    if not (begin or end):
        return phrase_pairs
    return [
        PhrasePair(
            source, Place(target.segment, target.pair, target.begin + begin, target.end + end)
        )
        for source, target in phrase_pairs
    ]
