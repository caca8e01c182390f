"""Inflecting a phrase that the corpus hardly has, on the pattern of one that ends like it.

`budowa systemu` becomes `budowy systemu`, so `umowa najmu` becomes `umowy najmu`. The dictionary
must have each new word.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from corpora.tokens import Kind
from indexer.snapshot import Snapshot
from translator.methods.caching import cached, shared
from translator.methods.lemmas import inflections
from translator.methods.morphology.forms import morphology_of
from translator.methods.morphology.stems import stem_length
from translator.methods.terms.variants import Variants

Words = tuple[int, ...]
Keys = tuple[str, ...]

_CACHED_ENDINGS = 2_000
_LONGEST_ENDING = 3  # letters
_LONGEST_RUN = 3  # words
_SHORTEST_WORD = 3
_FUNCTION_WORDS = 20  # a language's commonest are no models
_MODELS_OF_WORD = 12  # for each length of ending
_MODELS_TRIED = 8


class Inflection(NamedTuple):
    keys: Keys
    model: Words  # the stored words that it imitates
    occurrences: int  # theirs


class Analogies:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._vocabulary = snapshot.vocabularies[side]
        self._count = partial(snapshot.view.count, side)
        self._morphology = morphology_of(snapshot, side)
        self._variants = Variants(snapshot, side)
        self._totals = snapshot.statistics.lexicons[0].totals[side]
        self._most = np.sort(self._totals)[-_FUNCTION_WORDS:][0]
        self.ending_with = cached(self._ending_with, _CACHED_ENDINGS)

    def inflections(self, words: Words, is_verbal: bool) -> list[Inflection]:
        """Only the words before the first preposition or mark change."""
        keys = tuple(map(self._vocabulary.__getitem__, words))
        size = next((at for at, key in enumerate(keys) if not _is_full(key)), len(keys))
        spans = [(0, size)] if 0 < size <= _LONGEST_RUN else []
        found = self._best(keys, words, spans, is_verbal)
        if len(found) < 2 < size:
            found = self._best(keys, words, [(0, 2), (size - 2, size)], is_verbal)
        return found

    def _best(
        self, keys: Keys, words: Words, spans: Sequence[tuple[int, int]], is_verbal: bool
    ) -> list[Inflection]:
        best: tuple[int, list[Inflection]] = 0, []
        for begin, end in spans:
            for likeness, model in self._models(keys[begin:end]):
                found = [
                    Inflection(
                        (*keys[:begin], *own.keys, *keys[end:]),
                        (*words[:begin], *own.model, *words[end:]),
                        own.occurrences,
                    )
                    for own in self._imitations(keys[begin:end], model, is_verbal)
                ]
                merit = likeness + len({own.keys for own in found})
                if len(found) > 1 and merit > best[0]:
                    best = merit, found
        return best[1]

    def _models(self, keys: Keys) -> list[tuple[int, Words]]:
        """Stored phrases that end like this one word by word, and by how many letters."""
        counts = inflections(map(self._like, keys), self._count)
        scored = (
            (sum(map(_shared_ending, keys, map(self._vocabulary.__getitem__, model))), model)
            for model in counts
        )
        ranked = sorted(scored, key=lambda each: -each[0] - np.log(counts[each[1]]))
        return ranked[:_MODELS_TRIED]

    def _like(self, key: str) -> list[int]:
        morphology = self._morphology

        def kind(key: str) -> tuple[bool, bool]:
            return morphology.lemma(key) == key, morphology.is_verb(key)

        found: list[int] = []
        for length in range(_LONGEST_ENDING, 0, -1):
            words = (word for word in self.ending_with(key[-length:]) if word not in found)
            found += islice((it for it in words if kind(self._vocabulary[it]) == kind(key)), _MODELS_OF_WORD * (1 + _LONGEST_ENDING - length))
        return found

    def _imitations(self, keys: Keys, model: Words, is_verbal: bool) -> Iterator[Inflection]:
        choices = (self._variants.stored(word, is_verbal) for word in model)
        for words, count in inflections(choices, self._count).items():
            changed = [
                self._imitation(key, self._vocabulary[old], self._vocabulary[new], is_verbal)
                for key, old, new in zip(keys, model, words, strict=True)
            ]
            if all(changed):
                yield Inflection(tuple(changed), words, count)

    def _imitation(self, key: str, old: str, new: str, is_verbal: bool) -> str:
        """What is to `key` as `new` is to `old`, or nothing."""
        if old == new:
            return key
        stem = stem_length(old, new)
        exact = key.removesuffix(old[stem:]) + new[stem:] if key.endswith(old[stem:]) else ""
        forms = [
            form
            for form in self._morphology.paradigm(key)
            if self._variants.inflects(key, form, is_verbal)
        ]
        if exact in forms:
            return exact
        ending = min(max(len(new) - stem, 1), 2)  # the stem may change before it
        alike = [form for form in forms if form != key and _shared_ending(form, new) >= ending]
        return max(alike, key=lambda form: (_shared_ending(form, new), -len(form)), default="")

    def _ending_with(self, ending: str) -> list[int]:
        """The commonest first."""
        words = self._vocabulary.ending_with(ending)
        totals = self._totals.take(words, mode="clip") * (words < len(self._totals))
        kept = (self._vocabulary.kinds[words] == Kind.WORD) & (totals > 1) & (totals < self._most)
        ranked: list[int] = words[kept][np.argsort(~totals[kept], kind="stable")[:200]].tolist()
        return [word for word in ranked if _is_full(self._vocabulary[word])]


analogies_of = shared(Analogies)


def _is_full(key: str) -> bool:
    return len(key) >= _SHORTEST_WORD and key.isalpha()


def _shared_ending(key: str, other: str) -> int:
    return min(stem_length(key[::-1], other[::-1]), _LONGEST_ENDING)
