"""What a word is linked to in the corpus, with each number as itself."""

from collections import Counter

from indexer.reading import UNLINKED
from indexer.snapshot import Snapshot
from translator.methods.caching import cached

_SAMPLE = 60
_CACHED = 20_000


class Partners:
    """The index's link counts cannot serve, since they count all numbers as one word."""

    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self.of = cached(self._tally, _CACHED)

    def commonest(self, key: str) -> str:
        partners = self.of(key)
        return max(partners, key=partners.__getitem__, default="")

    def _tally(self, key: str) -> Counter[str]:
        """The other language's keys, over a sample of a word's occurrences. "" is no link."""
        snapshot, side = self._snapshot, self._side
        word = snapshot.vocabularies[side].id_of(key)
        words: Counter[int] = Counter()
        for hits in [] if word is None else snapshot.hits(side, [word], _SAMPLE):
            sides = snapshot.segments[hits.segment].sides
            links, other = sides[side].links[hits.positions], sides[1 - side]
            linked = links != UNLINKED
            positions = (other.starts[hits.pairs] + links)[linked]
            found = other.tokens.take(positions)
            if len(other.literal_positions):
                ranks = other.literal_positions.searchsorted(positions)
                literal = other.literal_positions.take(ranks, mode="clip") == positions
                found[literal] = other.literal_words[ranks[literal]]
            words.update(found.tolist())
            words[0] += len(links) - len(found)
        vocabulary = snapshot.vocabularies[1 - side]
        return Counter({vocabulary[word]: count for word, count in words.items() if count})
