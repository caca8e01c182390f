"""Stand-ins for a word that the index lacks: its other forms, or the parts of a compound."""

from math import log
from os.path import commonprefix

from indexer.models._lexicon import LinkTables
from indexer.snapshot import Snapshot

_SHORTEST_STEM = 3
_LONGEST_WORD = 40
_MOST_COMPARED = 300
_MOST_FORMS = 4
_FARTHEST = 0.42
_ACCENT_DISTANCE = 0.02
_FREQUENCY_BONUS = 0.01
_SHORTEST_PART = 4  # shorter ones are mostly the endings of Hungarian or Finnish words
_MOST_PARTS = 4
_LONGEST_JOINT = 2  # letters such as the s in Arbeitshelm
_PART_COST = 6.0
_JOINT_COST = 1.5


class Relatives:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._vocabulary = snapshot.vocabularies[side]
        self._links = LinkTables(snapshot.statistics.lexicons)
        self._side = side

    def frequency(self, word: int | None) -> int:
        return 0 if word is None else self._links.frequency(self._side, word)

    def forms(self, key: str) -> list[tuple[int, float]]:
        """Known words that may be forms of `key`, with distances from 0 to 1, best first."""
        if not _SHORTEST_STEM <= len(key) <= _LONGEST_WORD:
            return []
        distances = self._same_stem(key)
        distances |= dict.fromkeys(self._vocabulary.spelled_like(key), _ACCENT_DISTANCE)
        ranked = sorted(
            (distance - _FREQUENCY_BONUS * log(frequency), word)
            for word, distance in distances.items()
            if 0 < distance <= _FARTHEST and (frequency := self.frequency(word))
        )
        return [(word, distances[word]) for _, word in ranked[:_MOST_FORMS]]

    def parts(self, key: str) -> list[int]:
        """The commonest known words that make up `key` (Koehn and Knight 2003), or none."""
        if len(key) > _LONGEST_WORD:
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

    def _same_stem(self, key: str) -> dict[int, float]:
        found: list[int] = []
        for length in range(len(key), max(_SHORTEST_STEM, len(key) // 2) - 1, -1):
            words = self._vocabulary.starting_with(key[:length])
            if len(words) > _MOST_COMPARED:
                break
            found = words.tolist()
            if len(found) > 2 * _MOST_FORMS:
                break
        distances = {}
        for word in found:
            form = self._vocabulary[word]
            distances[word] = 1 - 2 * len(commonprefix((key, form))) / (len(key) + len(form))  # noqa: RUF071
        return distances
