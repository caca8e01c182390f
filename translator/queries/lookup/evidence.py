"""What each occurrence of a phrase was translated as."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from indexer.phrases._spans import linked_spans
from indexer.reading import MAX_LINKED_TOKENS
from translator.queries.lookup.language import Language, Place, Words, by_segment


class Sighting(NamedTuple):
    source: Place
    target: Place


Evidence = dict[Words, list[Sighting]]  # by translation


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
                evidence[words].append(Sighting(place, Place(segment, place.pair, begin, end)))
    for words, sightings in clean.items():
        sightings += crossed.get(words, [])
    return dict(clean or crossed)


def in_long_pairs(source: Language, places: list[Place]) -> list[Place]:
    """Those whose pair has no links."""
    found = []
    for segment, own in by_segment(places):
        pairs = np.array([place.pair for place in own])
        sides = source.snapshot.segments[segment].sides
        lengths = np.maximum(*(it.starts[pairs + 1] - it.starts[pairs] - 1 for it in sides))
        found += [own[at] for at in np.flatnonzero(lengths > MAX_LINKED_TOKENS)]
    return found
