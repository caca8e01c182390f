"""The forms of a term's translation, each as likely as its number suits the source's."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from statistics import fmean
from typing import NamedTuple

from indexer.snapshot import Snapshot
from translator.methods.caching import cached, shared
from translator.methods.lemmas import inflections
from translator.methods.morphology.forms import morphology_of
from translator.methods.morphology.stems import stems_of
from translator.methods.terms.analogy import Inflection, analogies_of
from translator.methods.terms.termbase import Term
from translator.methods.terms.variants import Variants
from translator.methods.terms.word_class import WordClasses

Words = tuple[int, ...]
Keys = tuple[str, ...]

_CACHED = 5_000
_WELL_ATTESTED = 30  # occurrences, from which the corpus's own forms are enough
_FEW_FORMS = 2  # up to which the source's number decides, and no model need stand in
_WRONG_NUMBER = 0.002
_LEAST_LINKS = 3
_ENDING = 3  # letters, and
_ENDING_VOTERS = 5  # words that have them, which speak for a word without links


class Wording(NamedTuple):
    keys: Keys
    stand_ins: Words  # what the language models see in their place
    probability: float


class Wordings:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._vocabulary = snapshot.vocabularies[1 - side]
        self._variants = Variants(snapshot, 1 - side)
        self._classes = WordClasses(snapshot, side)
        # In the language with fewer forms, an inflected noun is a plural.
        self._plain_side = min(
            (0, 1), key=lambda side: (snapshot.languages[side] != "en", len(snapshot.vocabularies[side]))
        )
        self.of = cached(self._of, _CACHED)
        self._forms = cached(self._inflections, _CACHED)
        self._plurality = cached(self._word_plurality, _CACHED)

    def holds(self, term: Term, keys: Sequence[str]) -> bool:
        """Whether a translation has the term's, in any form."""
        wanted = list(map(self._vocabulary.__getitem__, term.target))
        is_verbal = self._classes.is_verbal(term.source, term.target)
        return any(
            all(
                self._variants.inflects(key, keys[begin + at], is_verbal)
                for at, key in enumerate(wanted)
            )
            for begin in range(len(keys) - len(wanted) + 1)
        )

    def _of(self, term: Term, found: Keys) -> list[Wording]:
        """`found` is the term's source as the sentence has it."""
        forms = self._forms(term)
        own, given = self._keys(self._side, term.source), self._keys(1 - self._side, term.target)
        wanted = self._phrase_plurality(1 - self._side, given)
        if abs(self._phrase_plurality(self._side, own) - wanted) < 0.6:  # not `goods`, `towar`
            wanted = self._phrase_plurality(self._side, found)
        weights = []
        for form in forms:
            plurality = self._phrase_plurality(1 - self._side, self._keys(1 - self._side, form.model))
            if len(forms) <= _FEW_FORMS or self._plain_side != self._side:
                plurality = self._phrase_plurality(1 - self._side, form.keys)
            agreement = wanted * plurality + (1 - wanted) * (1 - plurality)
            weights.append(form.occurrences**0.25 * (_WRONG_NUMBER + agreement**3))
        total = sum(weights)
        return [
            Wording(form.keys, form.model, weight / total)
            for form, weight in zip(forms, weights, strict=True)
        ]

    def _inflections(self, term: Term) -> list[Inflection]:
        side = 1 - self._side
        is_verbal = self._classes.is_verbal(term.source, term.target)
        choices = (self._variants.stored(word, is_verbal) for word in term.target)
        counts = Counter(inflections(choices, partial(self._snapshot.view.count, side)))
        counts[term.target] = counts[term.target] or 1
        stored = [Inflection(self._keys(side, words), words, n) for words, n in counts.items()]
        if counts.total() >= _WELL_ATTESTED:
            return stored
        built = analogies_of(self._snapshot, side).inflections(term.target, is_verbal)
        if len({form.keys for form in built}) <= _FEW_FORMS:
            known = {form.keys for form in stored}
            return stored + [form._replace(model=term.target) for form in built if form.keys not in known]
        known = {form.keys for form in built}
        return built + [form for form in stored if form.keys not in known]

    def _keys(self, side: int, words: Words) -> Keys:
        return tuple(map(self._snapshot.vocabularies[side].__getitem__, words))

    def _phrase_plurality(self, side: int, keys: Keys) -> float:
        return max((self._plurality(side, key) for key in keys if key.isalpha()), default=0)

    def _word_plurality(self, side: int, key: str) -> float:
        if side == self._plain_side:
            morphology = morphology_of(self._snapshot, side)
            return morphology.lemma(key) != key and not morphology.is_verb(key)
        word = self._snapshot.vocabularies[side].id_of(key)
        if word is not None and stems_of(self._snapshot, side).partners(word).total() >= _LEAST_LINKS:
            return self._linked_plurality(side, word)
        if morphology_of(self._snapshot, side).lemma(key) == key:
            return 0
        voters = analogies_of(self._snapshot, side).ending_with(key[-_ENDING:])[:_ENDING_VOTERS]
        return fmean([self._linked_plurality(side, voter) for voter in voters] or [0.5])

    def _linked_plurality(self, side: int, word: int) -> float:
        partners = stems_of(self._snapshot, side).partners(word)
        keys = self._snapshot.vocabularies[1 - side]
        plural = sum(n * self._plurality(1 - side, keys[other]) for other, n in partners.items())
        return plural / max(partners.total(), 1)


wordings_of = shared(Wordings)
