"""The headword of a single word, and the forms that it can take."""

from collections import Counter
from functools import cached_property

import numpy as np

from indexer.models.negation import NEGATIVE
from indexer.reading import SEPARATOR
from indexer.snapshot import Snapshot
from translator.methods.caching import cached, shared
from translator.methods.morphology.citation_endings import Habits, Swap, habits_of, swap
from translator.methods.morphology.forms import morphology_of
from translator.methods.morphology.stems import LONGEST_WORD, stem_length, stems_of
from translator.methods.polarity import polarity_of

_CACHED_WORDS = 20_000
_LONGEST_ENDING = 4  # letters
_PLAIN_SWAP = 3  # letters in both endings, up to which a form is no derived word
_MOST_FORMS = 30
_TYPICAL_SWAPS = 8
_LEAST_FIT = 0.65
_LEAST_MODELS = 3
_LONGEST_PREFIX = 3  # letters
_SHORTEST_TAIL = 5
_LEAST_LINKS = 3
_SAMPLE = 60  # occurrences
_LONGEST_FUNCTION_WORD = 4  # letters
_SELDOM_FINAL = 0.04
_VERY_FREQUENT = 0.004  # of all tokens
_FREQUENT = 0.0003


class Headwords:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._vocabulary = snapshot.vocabularies[side]
        self._lower = snapshot.tokenizers[side].lower
        self._morphology = morphology_of(snapshot, side)
        self._stems = stems_of(snapshot, side)
        self._size = sum(len(segment.sides[side]) for segment in snapshot.segments)
        self.base = cached(self._base, _CACHED_WORDS)
        self.paradigm = cached(self._paradigm, _CACHED_WORDS)
        self.is_function_word = cached(self._is_function_word, _CACHED_WORDS)
        self._family = cached(self._listed_family, _CACHED_WORDS)

    @cached_property
    def habits(self) -> Habits:
        return habits_of(self._snapshot, self._side)

    def count(self, *keys: str) -> int:
        words = [self._vocabulary.id_of(key) for key in keys]
        stored = [word for word in words if word is not None]
        return self._snapshot.view.count(self._side, stored) if len(stored) == len(keys) else 0

    def means_the_same(self, key: str, other: str) -> bool:
        """`goods` is not translated as `good` is. A rare word contradicts nothing."""
        word, other_word = map(self._vocabulary.id_of, (key, other))
        if word is None or other_word is None or word == other_word:
            return True
        links = min(self._stems.partners(each).total() for each in (word, other_word))
        return links < _LEAST_LINKS or self._stems.share_links(word, other_word)

    def is_listed(self, key: str) -> bool:
        return bool(self._family(key)[1])

    def _base(self, key: str) -> str:
        """The lemma, unless the word is a participle, a gerund or a comparative.

        Such a word has a whole paradigm of its own among the forms of its lemma.
        """
        lemma, family = self._family(key)
        if not family:
            return self._morphology.lemma(key)
        own, theirs = swap(key, lemma)
        if not theirs and len(own) <= _PLAIN_SWAP or len(own + theirs) < _PLAIN_SWAP:
            return lemma
        fits = {
            form: self._fit(form, key, family)
            for form in sorted(family)
            if stem_length(form, key) > stem_length(lemma, key)
            and max(map(len, swap(key, form))) <= _LONGEST_ENDING
        }
        return max((form for form in fits if fits[form]), key=fits.__getitem__, default=lemma)

    def _fit(self, head: str, key: str, family: frozenset[str]) -> int:
        """How much evidence has `head` inflect as the lemmas that end like it do, or 0."""
        swaps: Counter[Swap] = self.habits.paradigms.get(head[-2:], Counter())
        if key != head and swap(key, head) not in swaps and len(swaps) < _TYPICAL_SWAPS:
            return 0
        typical = [
            (head.removesuffix(old) + new in family and head.endswith(old), count)
            for (new, old), count in swaps.most_common(_TYPICAL_SWAPS)
        ]
        held = sum(count for holds, count in typical if holds)
        return held if held >= max(_LEAST_MODELS, _LEAST_FIT * sum(n for _, n in typical)) else 0

    def _paradigm(self, key: str) -> list[str]:
        """The forms with the same base. Those that the dictionary lacks are the corpus's."""
        base = self.base(key)
        lemma, family = self._family(key)
        forms = set(family or map(self._vocabulary.__getitem__, self._morphology.forms(key)))
        if base != lemma or len(forms) > _MOST_FORMS:
            forms = {form for form in forms if _is_near(form, base)}
        return sorted({*forms, key, base})

    def _listed_family(self, key: str) -> tuple[str, frozenset[str]]:
        """A lemma and its forms. A prefix that the dictionary lacks, a negative say, is kept."""
        dictionary = self._morphology.dictionary
        if dictionary is None or len(key) > LONGEST_WORD:
            return key, frozenset()
        for cut in range(max(0, min(_LONGEST_PREFIX, len(key) - _SHORTEST_TAIL)) + 1):
            prefix, tail = key[:cut], key[cut:]
            if dictionary.lemma(tail) is None or (cut and not self._is_negated(key)):
                continue
            lemma = self._morphology.lemma(tail)
            listed = dictionary.paradigm(lemma) + dictionary.paradigm(lemma.capitalize())
            forms = {tail, lemma, *map(self._lower, listed)}
            return prefix + lemma, frozenset(prefix + form for form in forms if form.isalpha())
        return key, frozenset()

    def _is_negated(self, key: str) -> bool:
        return polarity_of(self._snapshot, self._side).strength(key) >= NEGATIVE

    def _is_function_word(self, key: str) -> bool:
        """Short, common, and leaning on the next word."""
        word = self._vocabulary.id_of(key)
        if word is None or len(key) > _LONGEST_FUNCTION_WORD:
            return False
        share = self.count(key) / max(self._size, 1)
        is_plain = len(self._family(key)[1]) <= 2
        if len(key) > 2 and share < (_FREQUENT if is_plain else _VERY_FREQUENT):
            return False
        following = np.concatenate(
            [
                self._snapshot.segments[hits.segment]
                .sides[self._side]
                .tokens.take(hits.positions + 1)
                for hits in self._snapshot.hits(self._side, [word], _SAMPLE)
            ]
            or [np.array([SEPARATOR])]
        )
        is_stop = np.isin(
            following, [SEPARATOR, *filter(None, map(self._vocabulary.id_of, ".,?!"))]
        )
        return bool(is_stop.mean() <= _SELDOM_FINAL)


headwords_of = shared(Headwords)


def _is_near(form: str, base: str) -> bool:
    own, theirs = swap(form, base)
    return len(own) <= _LONGEST_ENDING and len(theirs) <= 2
