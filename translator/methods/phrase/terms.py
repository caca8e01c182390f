"""Translations that the decoder must use: glossary entries, and corrections as short as one."""

from collections.abc import Sequence

from corpora.tokens import Kind
from indexer.reading import Role
from indexer.snapshot import Snapshot

# Begin and end in the input, the stored pair's segment and number, and its target words.
Term = tuple[int, int, int, int, list[int]]

_LONGEST_TERM = 20  # tokens
_LONGEST_CORRECTION = 6


class Terms:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._places: dict[tuple[int, ...], tuple[int, int]] = {}
        self._longest: dict[int, int] = {}  # by first word
        roles = [source.role for source in snapshot.manifest.sources]
        sources = [at for at, role in enumerate(roles) if role in (Role.TERM, Role.CORRECTION)]
        kinds = snapshot.vocabularies[side].kinds
        for number in snapshot.numbers_from(sources) if sources else ():
            segment, pair = snapshot.locate(number)
            stored = segment.sides[side]
            words = tuple(stored.words(*stored.sentence(pair)).tolist())
            if not 0 < len(words) <= _LONGEST_TERM:
                continue
            if snapshot.source_of(number).role == Role.TERM or (
                len(words) <= _LONGEST_CORRECTION
                and kinds.take(words[-1], mode="clip") != Kind.MARK
            ):
                self._places[words] = snapshot.segments.index(segment), pair  # the newest stays
                self._longest[words[0]] = max(len(words), self._longest.get(words[0], 0))

    def __bool__(self) -> bool:
        return bool(self._places)

    def find(self, words: Sequence[int]) -> list[Term]:
        """From left to right, the longest that fits."""
        terms: list[Term] = []
        for begin, word in enumerate(words):
            if word not in self._longest or (terms and begin < terms[-1][1]):
                continue
            for end in range(min(len(words), begin + self._longest[word]), begin, -1):
                if place := self._places.get(tuple(words[begin:end])):
                    target = self._snapshot.segments[place[0]].sides[1 - self._side]
                    translation = target.words(*target.sentence(place[1])).tolist()
                    terms.append((begin, end, *place, translation))
                    break
        return terms
