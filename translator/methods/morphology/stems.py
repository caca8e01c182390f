"""Forms of one word as the corpus shows them: a stem, endings that alternate, and shared links."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from corpora.negators import PRIVATIVE
from corpora.tokens import strip_accents
from indexer.models.endings import SHORTEST_STEM, Endings, alternation
from indexer.models.negation import NEGATIVE, NEGATOR
from indexer.reading import UNLINKED
from indexer.snapshot import Snapshot
from translator.methods.caching import cached, shared
from translator.methods.polarity import polarity_of

LONGEST_WORD = 40

_VOWELS = frozenset("aeiouyаеиіоуыэюяαεηιουω")
_CACHED_WORDS = 20_000
_MOST_COMPARED = 300
_FARTHEST = 0.42  # with endings that the corpus shows to alternate
_FARTHEST_UNATTESTED = 0.12
_LONGEST_UNTAUGHT = 3  # letters of an ending, in a corpus too small to show them:
_SMALL_CORPUS = 50_000  # tokens
_LINK_SAMPLE = 24  # occurrences
_PARTNER_STEM = 4  # letters
_LEAST_OVERLAP = 0.3  # of two words' links
_SLIGHT_OVERLAP = 0.1
_WELL_LINKED = 5
_REGULAR = 10  # stems that show two endings


class Stems:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._vocabulary = snapshot.vocabularies[side]
        self._polarity = polarity_of(snapshot, side)
        self._is_small = sum(len(own.sides[side]) for own in snapshot.segments) < _SMALL_CORPUS
        self.partners = cached(self._partners, _CACHED_WORDS)
        self._partner_stems = cached(self._shares_by_stem, _CACHED_WORDS)

    def near(self, key: str, enough: int = _MOST_COMPARED) -> dict[int, float]:
        """Stored words that are spelt like forms of `key`, and their distances from it.

        The stem is shortened only until more than `enough` words begin with it.
        """
        found: list[int] = []
        for length in range(len(key), max(SHORTEST_STEM, len(key) // 2) - 1, -1):
            words = self._vocabulary.starting_with(key[:length])
            if len(words) > _MOST_COMPARED or len(key) > LONGEST_WORD:
                break
            found = words.tolist()
            if len(found) > enough:
                break
        keys = zip(found, map(self._vocabulary.__getitem__, found), strict=True)
        return {word: distance(key, other) for word, other in keys if self.alike(key, other)}

    def alike(self, key: str, other: str) -> bool:
        """Spelling alone would take "mansion" for "man", and "harmless" for "harmful"."""
        apart = distance(key, other)
        if apart > _FARTHEST or stem_length(key, other) < SHORTEST_STEM:
            return False
        if apart > _FARTHEST_UNATTESTED and not self.alternations(key, other):
            longest = max(map(len, alternation(key, other).split(" ")))
            if longest > _LONGEST_UNTAUGHT or not self._is_small:
                return False
        if bool(PRIVATIVE.search(key, 2)) != bool(PRIVATIVE.search(other, 2)):
            return False
        own, others = map(self._polarity.strength, (key, other))
        return others >= NEGATIVE if own >= NEGATIVE else others < NEGATOR

    def alternations(self, key: str, other: str) -> int:
        """How many stems show the same two endings."""
        return self._endings.get(alternation(key, other), 0)

    def are_regular(self, key: str, other: str) -> bool:
        return (
            stem_length(key, other) >= SHORTEST_STEM and self.alternations(key, other) >= _REGULAR
        )

    def share_links(self, word: int, other: int) -> bool:
        """A word that has no links contradicts none."""
        own, others = self._partner_stems(word), self._partner_stems(other)
        return _overlap(own, others) >= _LEAST_OVERLAP or not (own and others)

    def mean_apart(self, key: str, other: str) -> bool:
        """Whether two well-known words never share a translation, as `high` and `higher`."""
        words = [word for word in map(self._vocabulary.id_of, (key, other)) if word is not None]
        if len(words) < 2 or min(self.partners(word).total() for word in words) < _WELL_LINKED:
            return False
        if self.are_regular(key, other):
            return False
        return _overlap(*map(self._partner_stems, words)) < _SLIGHT_OVERLAP

    @cached_property
    def _endings(self) -> Endings:
        return self._snapshot.endings(self._side)

    def _partners(self, word: int) -> Counter[int]:
        return linked_words(self._snapshot, self._side, [word], _LINK_SAMPLE)

    def _shares_by_stem(self, word: int) -> dict[str, float]:
        partners, keys = self.partners(word), self._snapshot.vocabularies[1 - self._side]
        total, shares = partners.total(), dict[str, float]()
        for partner, count in partners.items():
            stem = keys[partner][:_PARTNER_STEM]
            shares[stem] = shares.get(stem, 0) + count / total
        return shares


stems_of = shared(Stems)


def linked_words(
    snapshot: Snapshot, side: int, words: Sequence[int], limit: int, offset: int = 0
) -> Counter[int]:
    """The partners of a sample of a phrase's occurrences: of the token `offset` places on."""
    found: Counter[int] = Counter()
    for hits in snapshot.hits(side, words, limit):
        own, other = (snapshot.segments[hits.segment].sides[which] for which in (side, 1 - side))
        links = own.links.take(hits.positions + offset, mode="clip")
        found.update(
            other.tokens.take((other.starts[hits.pairs] + links)[links != UNLINKED]).tolist()
        )
    return found


def _overlap(own: dict[str, float], others: dict[str, float]) -> float:
    return sum(min(share, others.get(stem, 0)) for stem, share in own.items())


def is_vowel(letter: str) -> bool:
    return strip_accents(letter) in _VOWELS


def stem_length(key: str, other: str) -> int:
    length = min(len(key), len(other))
    while key[:length] != other[:length]:
        length -= 1
    return length


def distance(key: str, other: str) -> float:
    """The share of two words' letters that follow their common beginning."""
    return 1 - 2 * stem_length(key, other) / max(len(key) + len(other), 1)
