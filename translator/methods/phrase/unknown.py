"""Stand-ins for a word that the index lacks: its other forms, or the parts of a compound."""

from math import log

from indexer.models._lexicon import LinkTables
from indexer.models.endings import SHORTEST_STEM
from indexer.snapshot import Snapshot
from translator.methods.morphology.forms import morphology_of
from translator.methods.morphology.stems import LONGEST_WORD, distance, stems_of

_PREFIX = 3  # letters
_FARTHEST_LISTED = 0.5
_LISTED_TRUST = 0.7  # a factor on the distance of a form that the dictionary vouches for
_MOST_FORMS = 4
_LEAST_RIVAL = 0.1  # how often a form's endings alternate, beside the likeliest form's
_ACCENT_DISTANCE = 0.02
_FREQUENCY_BONUS = 0.01
_SHORTEST_PART = 4  # shorter ones are mostly the endings of Hungarian or Finnish words
_MOST_PARTS = 4
_LONGEST_JOINT = 2  # letters such as the s in Arbeitshelm
_PART_COST = 6.0
_JOINT_COST = 1.5


class Relatives:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._stems = stems_of(snapshot, side)
        self._morphology = morphology_of(snapshot, side)
        self._vocabulary = snapshot.vocabularies[side]
        self._links = LinkTables(snapshot.statistics.lexicons)
        self._side = side

    def frequency(self, word: int | None) -> int:
        return 0 if word is None else self._links.frequency(self._side, word)

    def forms(self, key: str) -> list[tuple[int, float]]:
        """Known words that may be forms of `key`, with distances from 0 to 1, best first."""
        if not SHORTEST_STEM <= len(key) <= LONGEST_WORD:
            return []
        distances = self._stems.near(key, 4 * _MOST_FORMS)
        seen = {word: self._stems.alternations(key, self._vocabulary[word]) for word in distances}
        least = _LEAST_RIVAL * max(seen.values(), default=0)
        distances = {word: distances[word] for word, stems in seen.items() if stems >= least}
        distances |= self._inflections(key)
        distances |= dict.fromkeys(self._vocabulary.spelled_like(key), _ACCENT_DISTANCE)
        ranked = sorted(
            (apart - _FREQUENCY_BONUS * log(frequency), word)
            for word, apart in distances.items()
            if apart > 0 and (frequency := self.frequency(word))
        )
        return [(word, distances[word]) for _, word in ranked[:_MOST_FORMS]]

    def _inflections(self, key: str) -> dict[int, float]:
        """By the dictionary, which knows that the Welsh `chinio` is `cinio`."""
        found = {}
        for word in self._morphology.listed_relatives(key):
            other = self._vocabulary[word]
            if other[0] == key[0] or abs(len(key) - len(other)) < _PREFIX:  # not a superlative
                apart = min(
                    distance(key, other), distance(key[::-1], other[::-1]), _FARTHEST_LISTED
                )
                found[word] = apart * _LISTED_TRUST
        return found

    def parts(self, key: str) -> list[int]:
        """The commonest known words that make up `key` (Koehn and Knight 2003), or none."""
        if len(key) > LONGEST_WORD:
            return []
        best: dict[int, tuple[float, list[int]]] = {0: (0.0, [])}
        for begin in range(len(key)):
            if begin not in best:
                continue
            score, parts = best[begin]
            for end in range(begin + _SHORTEST_PART, len(key) + (begin > 0)):
                word = self._vocabulary.id_of(key[begin:end])
                if word is None or not (frequency := self.frequency(word)):
                    continue
                for joint in range(min(_LONGEST_JOINT, len(key) - end) + 1):
                    total = score + log(frequency) - _PART_COST - _JOINT_COST * joint
                    if end - begin > _SHORTEST_PART or not joint:
                        best[end + joint] = max(
                            (total, [*parts, word]), best.get(end + joint, (float("-inf"), []))
                        )
        parts = best.get(len(key), (0.0, []))[1]
        return parts if 1 < len(parts) <= _MOST_PARTS else []
