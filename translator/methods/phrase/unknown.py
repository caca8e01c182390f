"""Stand-ins for a word that the index lacks: its other forms, or the parts of a compound."""

from functools import cached_property
from math import log
from os.path import commonprefix

from corpora.negators import PRIVATIVE
from indexer.models._lexicon import LinkTables
from indexer.models.endings import SHORTEST_STEM, Endings, alternation
from indexer.models.negation import NEGATIVE, NEGATOR
from indexer.snapshot import Snapshot
from translator.methods.polarity import Polarity

_LONGEST_WORD = 40
_MOST_COMPARED = 300
_MOST_FORMS = 4
_FARTHEST = 0.42  # with endings that the corpus shows to alternate
_FARTHEST_UNATTESTED = 0.12
_LONGEST_UNTAUGHT = 3  # letters of an ending, in a corpus too small to show them:
_SMALL_CORPUS = 50_000  # tokens
_LEAST_RIVAL = 0.1  # how often a form's endings alternate, beside the likeliest form's
_ACCENT_DISTANCE = 0.02
_FREQUENCY_BONUS = 0.01
_SHORTEST_PART = 4  # shorter ones are mostly the endings of Hungarian or Finnish words
_MOST_PARTS = 4
_LONGEST_JOINT = 2  # letters such as the s in Arbeitshelm
_PART_COST = 6.0
_JOINT_COST = 1.5


class Relatives:
    def __init__(self, snapshot: Snapshot, side: int, polarity: Polarity) -> None:
        self._snapshot = snapshot
        self._polarity = polarity
        self._vocabulary = snapshot.vocabularies[side]
        self._links = LinkTables(snapshot.statistics.lexicons)
        self._side = side
        self._is_small = sum(len(own.sides[side]) for own in snapshot.segments) < _SMALL_CORPUS

    def frequency(self, word: int | None) -> int:
        return 0 if word is None else self._links.frequency(self._side, word)

    def forms(self, key: str) -> list[tuple[int, float]]:
        """Known words that may be forms of `key`, with distances from 0 to 1, best first."""
        if not SHORTEST_STEM <= len(key) <= _LONGEST_WORD:
            return []
        distances = {
            word: distance
            for word, distance in self._same_stem(key).items()
            if distance <= _FARTHEST and self._is_form(key, self._vocabulary[word], distance)
        }
        seen = {
            word: self._endings.get(alternation(key, self._vocabulary[word]), 0)
            for word in distances
        }
        least = _LEAST_RIVAL * max(seen.values(), default=0)
        distances = {word: distances[word] for word, stems in seen.items() if stems >= least}
        distances |= dict.fromkeys(self._vocabulary.spelled_like(key), _ACCENT_DISTANCE)
        ranked = sorted(
            (distance - _FREQUENCY_BONUS * log(frequency), word)
            for word, distance in distances.items()
            if distance > 0 and (frequency := self.frequency(word))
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

    @cached_property
    def _endings(self) -> Endings:
        return self._snapshot.endings(self._side)

    def _is_form(self, key: str, other: str, distance: float) -> bool:
        """Spelling alone would take "mansion" for "man", and "harmless" for "harmful"."""
        endings = alternation(key, other)
        if distance > _FARTHEST_UNATTESTED and endings not in self._endings:
            longest = max(map(len, endings.split(" ")))
            if longest > _LONGEST_UNTAUGHT or not self._is_small:
                return False
        if bool(PRIVATIVE.search(key, 2)) != bool(PRIVATIVE.search(other, 2)):
            return False
        own, others = map(self._polarity.strength, (key, other))
        return others >= NEGATIVE if own >= NEGATIVE else others < NEGATOR

    def _same_stem(self, key: str) -> dict[int, float]:
        found: list[int] = []
        for length in range(len(key), max(SHORTEST_STEM, len(key) // 2) - 1, -1):
            words = self._vocabulary.starting_with(key[:length])
            if len(words) > _MOST_COMPARED:
                break
            found = words.tolist()
            if len(found) > 4 * _MOST_FORMS:
                break
        distances = {}
        for word in found:
            form = self._vocabulary[word]
            distances[word] = 1 - 2 * len(commonprefix((key, form))) / (len(key) + len(form))  # noqa: RUF071
        return distances
