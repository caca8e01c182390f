"""Which relatives of a term's word are still that term: `permits`, but not `permitted`."""

from corpora.tokens import strip_accents
from indexer.snapshot import Snapshot
from translator.methods.caching import cached
from translator.methods.morphology.forms import morphology_of
from translator.methods.morphology.stems import stem_length, stems_of

_CACHED_PAIRS = 100_000
_SHORTEST = 3  # letters; shorter words are prepositions and the like


class Variants:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._vocabulary = snapshot.vocabularies[side]
        self._morphology = morphology_of(snapshot, side)
        self._stems = stems_of(snapshot, side)
        self.inflects = cached(self._inflects, _CACHED_PAIRS)

    def stored(self, word: int, is_verbal: bool) -> list[int]:
        """A term's word, and its stored inflections."""
        key = self._vocabulary[word]
        near = {word, *self._morphology.forms(key), *self._stems.near(key)}
        return [
            other
            for other in sorted(near)
            if other == word or self.inflects(key, self._vocabulary[other], is_verbal)
        ]

    def _inflects(self, key: str, other: str, is_verbal: bool) -> bool:
        """`key` is the term's word, and `is_verbal` says whether the term is or holds a verb."""
        if key == other:
            return True
        if min(len(key), len(other)) < _SHORTEST or (not other[-1:].isalpha() and other.isascii()):
            return False
        if self._vocabulary.id_of(other) is None and strip_accents(key) == other:
            return True
        morphology = self._morphology
        if not morphology.related(key, other):
            return morphology.are_filed_apart(key, other) and (
                is_verbal or not morphology.is_verb(other)
            )
        if morphology.is_verb(key):  # a participle agrees, but does not become another tense
            return morphology.lemma(key) == key or stem_length(key, other) >= len(key) - 1
        if morphology.is_verb(other) and not is_verbal:
            return False
        return not self._stems.mean_apart(key, other)
