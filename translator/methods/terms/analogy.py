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
from translator.methods.morphology.dictionary import simplemma_code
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
_MODELS_OF_WORD = 20  # for each length of ending
_FEW = 3  # inflections
_MODELS_TRIED = 12
_MOST_RANKED = 200


class Inflection(NamedTuple):
    keys: Keys
    model: Words  # the stored words that it imitates


class Analogies:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._vocabulary = snapshot.vocabularies[side]
        self._is_english = simplemma_code(snapshot.languages[side]) == "en"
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
        begin = size - 1 if self._is_english else 0  # where nothing agrees with a noun
        spans = [(begin, size)] if size and size - begin <= _LONGEST_RUN else []
        found = self._best(keys, words, spans, is_verbal)
        if len(found) < 2 < size - begin:
            found = self._best(keys, words, [(0, 2), (size - 2, size)], is_verbal)
        is_governed = all(self._morphology.lemma(key) != key for key in keys[1:size])
        if len(found) < _FEW < len(self._morphology.paradigm(keys[0])) and size > 1 and is_governed:
            # Words that agree have many models, so these are in a case of their own.
            found = max(found, self._best(keys, words, [(0, 1)], is_verbal), key=len)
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
            fresh = (word for word in self.ending_with(key[-length:]) if word not in found)
            alike = (word for word in fresh if kind(self._vocabulary[word]) == kind(key))
            found += islice(alike, _MODELS_OF_WORD)
        return found

    def _imitations(self, keys: Keys, model: Words, is_verbal: bool) -> Iterator[Inflection]:
        choices = (self._variants.stored(word, is_verbal) for word in model)
        for words in inflections(choices, self._count):
            changed = [
                self._imitation(key, self._vocabulary[old], self._vocabulary[new], is_verbal)
                for key, old, new in zip(keys, model, words, strict=True)
            ]
            if all(changed):
                yield Inflection(tuple(changed), words)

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
        ranked: list[int] = words[kept][
            np.argsort(~totals[kept], kind="stable")[:_MOST_RANKED]
        ].tolist()
        return [word for word in ranked if _is_full(self._vocabulary[word])]


analogies_of = shared(Analogies)


def _is_full(key: str) -> bool:
    return len(key) >= _SHORTEST_WORD and key.isalpha()


def _shared_ending(key: str, other: str) -> int:
    return min(stem_length(key[::-1], other[::-1]), _LONGEST_ENDING)
