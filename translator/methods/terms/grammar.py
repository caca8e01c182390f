"""What the links say about the form that a term's translation needs: its number and its case."""

from collections import Counter
from functools import cached_property
from statistics import fmean

import numpy as np

from corpora.tokens import Kind
from indexer.reading import SEPARATOR
from indexer.snapshot import Snapshot
from translator.methods.caching import cached
from translator.methods.morphology.forms import morphology_of
from translator.methods.morphology.stems import is_vowel, linked_words
from translator.methods.terms.analogy import analogies_of

Words = tuple[int, ...]
Keys = tuple[str, ...]
_Ending = tuple[str, str]  # the vowel that ends a word's lemma, and its own last letter

_CACHED = 5_000
_NUMBER_SAMPLE = 30
_LEAST_LINKS = 3
_ENDING = 3  # letters, and the
_ENDING_VOTERS = 5  # words that have them, which speak for a word without links
_PLURAL_SHARE = 0.25  # of inflected nouns, for one that nothing speaks for
_CASE_SAMPLE = 300
_LEAST_CONTEXTS = 15
_CASE_PRIOR = 1.0  # words
_COMMON_WORDS = 400


class Grammar:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        # In the language with fewer forms, an inflected noun is a plural.
        self.plain_side = min(
            (0, 1), key=lambda it: (snapshot.languages[it] != "en", len(snapshot.vocabularies[it]))
        )
        self.plurality = cached(self._plurality, _CACHED)
        self._endings_after = cached(self._endings_of_followers, _CACHED)

    def case_lift(self, before: Words, keys: Keys) -> float:
        """How much likelier than elsewhere a target form is after these words of the source."""
        seen = self._endings_after(before)
        words = [key for key in keys if len(key) >= _ENDING]
        lifts = []
        for ending in map(self._ending, words):
            share = (self._usual_endings[ending] + _CASE_PRIOR) / (self._usual_endings.total() + 1)
            lifts.append((seen[ending] + _CASE_PRIOR) / (share * seen.total() + _CASE_PRIOR))
        return float(np.prod(lifts)) ** (1 / len(lifts)) if lifts else 1

    def _plurality(self, side: int, keys: Keys) -> float:
        """How surely a phrase is plural, from 0 to 1."""
        keys = tuple(key for key in keys if key.isalpha())
        if side == self.plain_side:
            return any(self._is_plural(key) for key in keys)
        words = [self._snapshot.vocabularies[side].id_of(key) for key in keys]
        known = [word for word in words if word is not None]
        is_stored = known and len(known) == len(words)
        if is_stored and (share := self._linked_plurality(side, known)) is not None:
            return share
        if len(keys) != 1:
            return max((self.plurality(side, (key,)) for key in keys), default=0)
        if morphology_of(self._snapshot, side).lemma(keys[0]) == keys[0]:
            return 0
        voters = analogies_of(self._snapshot, side).ending_with(keys[0][-_ENDING:])
        votes = (self._linked_plurality(side, [voter]) for voter in voters[:_ENDING_VOTERS])
        return fmean([vote for vote in votes if vote is not None] or [_PLURAL_SHARE])

    def _linked_plurality(self, side: int, words: list[int]) -> float | None:
        keys, shares = self._snapshot.vocabularies[1 - side], []
        for offset in range(len(words)):
            partners = linked_words(self._snapshot, side, words, _NUMBER_SAMPLE, offset)
            if partners.total() >= _LEAST_LINKS:
                plural = sum(n for other, n in partners.items() if self._is_plural(keys[other]))
                shares.append(plural / partners.total())
        return max(shares, default=None)

    def _is_plural(self, key: str) -> bool:
        morphology = morphology_of(self._snapshot, self.plain_side)
        return len(key) > _ENDING and morphology.lemma(key) != key and not morphology.is_verb(key)

    def _endings_of_followers(self, before: Words) -> Counter[_Ending]:
        for words in (before, before[1:]):
            if words and words != (SEPARATOR,) * 2:
                found = linked_words(self._snapshot, self._side, words, _CASE_SAMPLE, len(words))
                if len(found) >= _LEAST_CONTEXTS:
                    return self._endings(list(found))
        return Counter()

    @cached_property
    def _usual_endings(self) -> Counter[_Ending]:
        totals = self._snapshot.statistics.lexicons[0].totals[1 - self._side]
        ranked = np.argsort(~totals, kind="stable")[: 4 * _COMMON_WORDS : 4]
        return self._endings(ranked.tolist())

    def _endings(self, words: list[int]) -> Counter[_Ending]:
        vocabulary = self._snapshot.vocabularies[1 - self._side]
        morphology = morphology_of(self._snapshot, 1 - self._side)
        keys = (
            vocabulary[it] for it in words if vocabulary.kinds.take(it, mode="clip") == Kind.WORD
        )
        return Counter(
            self._ending(key) for key in keys if len(key) > _ENDING and not morphology.is_verb(key)
        )

    def _ending(self, key: str) -> _Ending:
        lemma = morphology_of(self._snapshot, 1 - self._side).lemma(key)
        if lemma == key:
            return "", ""
        return lemma[-1] * is_vowel(lemma[-1]), key[-1]
