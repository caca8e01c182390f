"""Which endings stand side by side, and which open a sentence, in a bounded sample of the corpus.

This stands in for a grammar: words agree if their endings meet more often than by chance, and a
form that can open a sentence is governed by nothing, as in a dictionary.
"""

from collections import Counter
from collections.abc import Hashable, Iterator
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from corpora.tokens import Case, Kind
from indexer.reading import CASE_BITS, SEPARATOR
from indexer.snapshot import Snapshot
from translator.methods.caching import cached, shared
from translator.methods.morphology.dictionary import dictionary_of
from translator.methods.morphology.stems import LONGEST_WORD, stem_length

Ints = NDArray[np.intp]
Word = tuple[str, str]  # a form and its lemma
Swap = tuple[str, str]  # the endings in which they differ

_MOST_TOKENS = 200_000
_RUNS = 40
_MOST_WORDS = 7_000  # the commonest; each costs a look into the dictionary
_SHORTEST = 3  # letters; a shorter word is all ending
_PRIOR = 1.5  # meetings that a coarser estimate counts for
_OPENING_PRIOR = 1.0
_MOST_OPENINGS = 20  # of one word, so that a formula does not speak for its ending
_LEVELS = 4  # of `_tags`
_STEPS = ((0, 0), (1, 1), (2, 1), (1, 2), (3, 1), (1, 3), (3, 3))
_CACHED = 20_000


def swap(form: str, lemma: str) -> Swap:
    stem = stem_length(form, lemma)
    return form[stem:], lemma[stem:]


def _tags(form: str, lemma: str) -> tuple[Hashable, ...]:
    """A word's classes, from the coarsest to the word itself."""
    if form == lemma:
        return (form[-1:], True), form[-1:], form[-2:], form
    endings = swap(form, lemma)
    return form[-1:], endings, (endings, lemma[-2:]), form


class Habits:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        tokens, opens = _sample(snapshot, side)
        vocabulary, dictionary = (
            snapshot.vocabularies[side],
            dictionary_of(snapshot.languages[side]),
        )
        lower = snapshot.tokenizers[side].lower
        ids, inverse, counts = np.unique(tokens, return_inverse=True, return_counts=True)
        order = np.argsort(-counts, kind="stable")
        order = order[vocabulary.kinds.take(ids[order], mode="clip") == Kind.WORD][:_MOST_WORDS]
        keys = {at: vocabulary[ids.item(at)] for at in order.tolist()}
        keys = {at: key for at, key in keys.items() if _SHORTEST <= len(key) <= LONGEST_WORD}
        self.words: list[Word] = [
            (key, lower(dictionary and dictionary.lemma(key) or key)) for key in keys.values()
        ]
        rows = np.full(len(ids), -1, np.intp)
        rows[list(keys)] = np.arange(len(keys))
        rows = rows[inverse]
        # Each pair of words counts once, however often a formula repeats it.
        pairs = (rows[:-1] * len(keys) + rows[1:])[(rows[:-1] >= 0) & (rows[1:] >= 0)]
        pairs = np.flatnonzero([]) if not len(pairs) else np.unique(pairs, return_index=True)[0]
        self._pairs = np.divmod(pairs, max(len(keys), 1))
        self._counts = np.bincount(rows[rows >= 0], minlength=len(keys))
        openings = np.bincount(rows[opens & (rows >= 0)], minlength=len(keys))
        weights = np.minimum(1, _MOST_OPENINGS / np.maximum(self._counts, 1))
        self._openings = openings * weights
        rate = self._openings.sum() / max(1, (self._counts * weights).sum())
        self._expected_openings = self._counts * weights * rate
        self._numbers: list[dict[Hashable, int]] = [{} for _ in range(_LEVELS)]
        self._classes = [
            np.array([numbers.setdefault(tag, len(numbers)) for tag in tags], np.intp)
            for numbers, tags in zip(
                self._numbers,
                list(zip(*(_tags(*word) for word in self.words), strict=True)) or [()] * _LEVELS,
                strict=True,
            )
        ]
        self._sizes = [
            [np.bincount(classes[words], minlength=len(keys)) for words in self._pairs]
            for classes in self._classes
        ]
        self._followers = cached(self._followers_of, _CACHED)
        self.freedom = cached(self._freedom, _CACHED)
        self.affinity = cached(self._affinity, _CACHED)

    @cached_property
    def paradigms(self) -> dict[str, Counter[Swap]]:
        """By the last two letters of a lemma: how many such lemmas show each swap."""
        found: dict[str, Counter[Swap]] = {}
        for form, lemma in self.words:
            if form != lemma:
                found.setdefault(lemma[-2:], Counter())[swap(form, lemma)] += 1
        return found

    def _freedom(self, word: Word) -> float:
        """How readily such a form opens a sentence, where the average word has 1."""
        estimate = 1.0
        for level, number in enumerate(self._classes_of(word)):
            members = self._classes[level] == number
            seen, expected = self._openings[members].sum(), self._expected_openings[members].sum()
            estimate = (seen + _OPENING_PRIOR) / (expected + _OPENING_PRIOR / estimate)
        return float(estimate)

    def _affinity(self, left: Word, right: Word) -> float:
        """How often such forms stand side by side, where chance gives 1."""
        lefts, rights = self._classes_of(left), self._classes_of(right)
        estimate = 1.0
        for own, other in _STEPS:
            if lefts[own] >= 0 and rights[other] >= 0:
                followers = self._followers(own, lefts[own])
                seen = np.count_nonzero(self._classes[other][followers] == rights[other])
                share = self._sizes[other][1].item(rights[other]) / max(len(self._pairs[1]), 1)
                estimate = (seen + _PRIOR) / (share * len(followers) + _PRIOR / estimate)
        return float(estimate)

    def _followers_of(self, level: int, number: int) -> Ints:
        lefts, rights = self._pairs
        return np.asarray(rights[(self._classes[level] == number)[lefts]])

    def _classes_of(self, word: Word) -> list[int]:
        tags = zip(self._numbers, _tags(*word), strict=True)
        return [numbers.get(tag, -1) for numbers, tag in tags]


habits_of = shared(Habits)


def _sample(snapshot: Snapshot, side: int) -> tuple[Ints, NDArray[np.bool_]]:
    """Evenly spread runs of tokens, and which of them open a sentence with a capital."""
    tokens, shapes = [np.zeros(1, np.uint32)], [np.zeros(1, np.uint8)]
    for segment, begin, end in _runs(snapshot, side):
        stored = snapshot.segments[segment].sides[side]
        tokens.append(stored.tokens.slice(begin, end))
        shapes.append(stored.shapes[begin:end])
    words = np.concatenate(tokens).astype(np.intp)
    seen = np.cumsum(snapshot.vocabularies[side].kinds.take(words, mode="clip") == Kind.WORD)
    is_first = seen - np.maximum.accumulate(seen * (words == SEPARATOR)) == 1
    return words, is_first & ((np.concatenate(shapes) & CASE_BITS) != Case.LOWER)


def _runs(snapshot: Snapshot, side: int) -> Iterator[tuple[int, int, int]]:
    sizes = [len(segment.sides[side]) for segment in snapshot.segments]
    share = min(1.0, _MOST_TOKENS / max(1, sum(sizes)))
    for segment, size in enumerate(sizes):
        runs = 1 if share == 1 else 1 + _RUNS * size // sum(sizes)
        for run in range(runs):
            begin = run * size // runs
            yield segment, begin, begin + int(share * size / runs)
