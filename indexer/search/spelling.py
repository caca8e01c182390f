"""Spelling suggestions from the words of live pairs."""

from collections.abc import Iterator

from whoosh.codec.base import Automata
from whoosh.spelling import Corrector
from whoosh.support.levenshtein import damerau_levenshtein

from corpora.tokens import Kind, strip_accents
from indexer.search.cursor import TermCursor
from indexer.search.fields import Words
from indexer.snapshot import Snapshot

_LONGEST_WORD = 48  # the automaton grows with the word


class VocabularyCorrector(Corrector):
    """The closest words first, then the more frequent. Whoosh's own ranks by frequency alone.

    It makes one pass over the vocabulary that all segments share.
    """

    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._vocabulary = snapshot.vocabularies[side]

    def _suggestions(self, text: str, maxdist: int, prefix: int) -> Iterator[tuple[float, str]]:
        if not 0 < len(text) <= _LONGEST_WORD:
            return
        words = Words(self._snapshot, self._side, self._vocabulary.starting_with(""))
        near = set(Automata().terms_within(TermCursor(words), text, maxdist, prefix))
        near.update(self._vocabulary[word] for word in self._vocabulary.spelled_like(text))
        for key in sorted(near - {text}):
            if count := self._live_count(key):
                distance = damerau_levenshtein(strip_accents(text), strip_accents(key))
                yield -distance - 1 / (1 + count), key

    def _live_count(self, key: str) -> int:
        word = self._vocabulary.id_of(key)
        if word is None or self._vocabulary.kinds[word] != Kind.WORD:
            return 0
        if all(segment.removed is None for segment in self._snapshot.segments):
            return self._snapshot.view.count(self._side, [word])
        return sum(len(hits.pairs) for hits in self._snapshot.hits(self._side, [word]))
