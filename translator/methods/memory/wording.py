"""The words with which favoured sources translate each word."""

from collections import Counter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corpora.tokens import Kind
from indexer.reading import UNLINKED, Segment
from indexer.runs import run_positions
from indexer.snapshot import Snapshot
from translator.methods.caching import cached
from translator.methods.morphology.forms import morphology_of
from translator.methods.morphology.particles import particles_of

_CACHED_WORDS = 50_000
_MOST_PAIRS = 200_000  # of a segment: the newest
_MOST_PARTNERS = 8
_LEAST_SHARE = 0.1  # of a word's links; fewer may be slips


class Habit(NamedTuple):
    words: list[int]  # in every inflection that the index has
    firmness: float  # their share of the links


class Habits:
    def __init__(self, snapshot: Snapshot, side: int, favoured: NDArray[np.uint8]) -> None:
        self._keys = snapshot.vocabularies[side], snapshot.vocabularies[1 - side]
        self._morphologies = morphology_of(snapshot, side), morphology_of(snapshot, 1 - side)
        self._forms = cached(self._stored_forms, _CACHED_WORDS)
        self._particles = particles_of(snapshot.languages[1 - side])
        links = [_links(segment, side, favoured) for segment in snapshot.segments]
        self._links, self._counts = np.unique(np.concatenate(links), return_counts=True)
        self.of = cached(self._habit, _CACHED_WORDS)

    def _habit(self, key: str) -> Habit | None:
        """One sentence is enough to set it, since a client's memory may have no more."""
        links: Counter[int] = Counter()
        for word in self._forms(0, key):
            bounds = np.array([word, word + 1], np.uint64) << np.uint64(32)
            own = slice(*self._links.searchsorted(bounds))
            words = self._links[own].astype(np.uint32).tolist()
            links.update(dict(zip(words, self._counts[own].tolist(), strict=True)))
        keys, total = self._keys[1], links.total()
        kept: set[int] = set()
        for word, _ in links.most_common(_MOST_PARTNERS):
            if word in kept or keys.kinds[word] != Kind.WORD or keys[word] in self._particles:
                continue
            forms = self._forms(1, keys[word])
            if sum(links[form] for form in forms) >= _LEAST_SHARE * total:
                kept |= forms
        if not kept:
            return None
        return Habit(sorted(kept), sum(links[word] for word in kept) / total)

    def _stored_forms(self, side: int, key: str) -> set[int]:
        """`side` is 0 for the source. A dictionary is far quicker to ask than the corpus."""
        morphology = self._morphologies[side]
        ask = morphology.listed_relatives if morphology.dictionary else morphology.forms
        return {*ask(key), *filter(None, [self._keys[side].id_of(key)])}


def _links(segment: Segment, side: int, favoured: NDArray[np.uint8]) -> NDArray[np.uint64]:
    """Each as the source word's id above the target word's."""
    own, other = segment.sides[side], segment.sides[1 - side]
    pairs = np.flatnonzero(favoured.take(segment.sources, mode="clip") & segment.live())[
        -_MOST_PAIRS:
    ]
    lengths = (own.starts[pairs + 1] - own.starts[pairs]).astype(np.intp) - 1
    positions = run_positions(own.starts[pairs], lengths)
    links = own.links.take(positions, mode="clip")
    partners = (np.repeat(other.starts[pairs], lengths) + links)[links != UNLINKED]
    words = own.tokens.take(positions[links != UNLINKED]).astype(np.uint64)
    return np.asarray(words << np.uint64(32) | other.tokens.take(partners))
