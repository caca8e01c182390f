"""One language of a snapshot, with its counts, samples and stored words."""

from collections.abc import Iterator
from functools import cached_property
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from corpora.tokens import LITERALS, Kind
from indexer.reading import UNLINKED, Side
from indexer.snapshot import Hits, Snapshot
from translator.methods.lemmas import Searcher
from translator.methods.morphology.forms import Morphology, morphology_of
from translator.methods.truecasing import Occurrence, Truecaser

Words = tuple[int, ...]

_LINK_SAMPLE = 100  # occurrences of a word

# By side and word. The same few small words are asked about in every lookup.
_unlinked_shares: WeakKeyDictionary[Snapshot, tuple[dict[int, float], ...]] = WeakKeyDictionary()


class Place(NamedTuple):
    """A run of tokens, by their positions in a segment."""

    segment: int
    pair: int
    begin: int
    end: int


def places_of(found: list[Hits], length: int) -> list[Place]:
    return [
        Place(hits.segment, pair, begin, begin + length)
        for hits in found
        for pair, begin in zip(hits.pairs.tolist(), hits.positions.tolist(), strict=True)
    ]


def by_segment(places: list[Place]) -> Iterator[tuple[int, list[Place]]]:
    """Runs of neighbours that share a segment."""
    return ((segment, list(run)) for segment, run in groupby(places, attrgetter("segment")))


class _SuffixArrays(NamedTuple):
    snapshot: Snapshot
    side: int

    def hits_of_ids(self, words: Words, limit: int | None = None) -> list[Hits]:
        return self.snapshot.hits(self.side, words, limit)


class Language:
    """It remembers its answers, so it should live for one lookup.

    Occurrences are read from the suffix arrays, unless a `searcher` is to find them.
    """

    def __init__(self, snapshot: Snapshot, side: int, searcher: Searcher | None = None) -> None:
        self.snapshot = snapshot
        self.side = side
        self.code = snapshot.languages[side]
        self.vocabulary = snapshot.vocabularies[side]
        self.tokenizer = snapshot.tokenizers[side]
        self.searcher = searcher or _SuffixArrays(snapshot, side)
        self._has_removals = any(segment.removed is not None for segment in snapshot.segments)
        self._kinds = self.vocabulary.kinds.data  # several times faster to index
        self._counts: dict[Words, int] = {}
        self._unlinked_shares = _unlinked_shares.setdefault(snapshot, ({}, {}))[side]

    @cached_property
    def morphology(self) -> Morphology:
        return morphology_of(self.snapshot, self.side)

    @cached_property
    def _truecaser(self) -> Truecaser:
        return Truecaser(self.snapshot, self.side)

    def hits(self, words: Words, limit: int | None = None) -> list[Hits]:
        return self.searcher.hits_of_ids(words, limit)

    def places(self, words: Words, limit: int) -> list[Place]:
        return places_of(self.hits(words, limit), len(words))

    def count(self, words: Words) -> int:
        """Exact. The suffix arrays alone would count removed pairs, and any number as this one."""
        if self._has_removals or any(self.kind(word) in LITERALS for word in words):
            return sum(len(hits.pairs) for hits in self.hits(words))
        return self.rough_count(words)

    def rough_count(self, words: Words) -> int:
        """At least `count`, and quick."""
        if words not in self._counts:
            pattern = [self.kind(word) if self.kind(word) in LITERALS else word for word in words]
            self._counts[words] = self.snapshot.view.count(self.side, pattern)
        return self._counts[words]

    def kind(self, word: int) -> int:
        return self._kinds[word] if word < len(self._kinds) else Kind.MARK

    def stored(self, segment: int) -> Side:
        return self.snapshot.segments[segment].sides[self.side]

    def words_at(self, place: Place) -> Words:
        return self.snapshot.view.runs(place.segment, self.side, [(place.begin, place.end)])[0]

    def around(self, place: Place, before: int, after: int) -> Words:
        """The words at a place and so many more on each side, as far as its sentence goes."""
        first, last = self.stored(place.segment).sentence(place.pair)
        begin, end = max(first, place.begin - before), min(last, place.end + after)
        return self.words_at(place._replace(begin=begin, end=end))

    def keys(self, words: Words) -> tuple[str, ...]:
        return tuple(self.vocabulary[word] for word in words)

    def spelling(self, words: Words, places: list[Place]) -> str:
        """The commonest way to write `words` at `places`."""
        occurrences = [Occurrence(place.segment, place.pair, place.begin) for place in places]
        return self._truecaser.phrase(words, occurrences)

    def unlinked_share(self, word: int) -> float:
        """How often a word has no partner, as an article has none in a language without them."""
        if word not in self._unlinked_shares:
            links = [
                self.stored(hits.segment).links.take(hits.positions, mode="clip")
                for hits in self.hits((word,), _LINK_SAMPLE)
            ]
            unlinked = sum(int(np.count_nonzero(part == UNLINKED)) for part in links)
            self._unlinked_shares[word] = unlinked / max(1, sum(map(len, links)))
        return self._unlinked_shares[word]
