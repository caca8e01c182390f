"""The text under which the forms of a meaning are listed."""

from functools import cached_property
from itertools import chain

from translator.methods.citation.citing import cite, respell
from translator.methods.meanings.evidence import moved
from translator.methods.meanings.grouping import Grouper, Keys
from translator.methods.meanings.language import Language, Place, Words
from translator.methods.meanings.nominative import nominative_plural
from translator.methods.meanings.number import is_plural, shows_number
from translator.methods.meanings.results import Form
from translator.methods.meanings.word_class import is_infinitive, is_verb
from translator.methods.morphology.particles import particles_of

_PLURAL_SHARE = 0.67  # of a meaning's occurrences, where the phrase does not show its number
_OVERRULING_SHARE = 0.85  # and where it does: `cheveux` is `hair`
_LEAST_OVERRULING = 5
_LEAST_REFLEXIVE = 3  # occurrences
_REFLEXIVE_SHARE = 0.9
_REACH = 3  # tokens between a verb and its reflexive particle
_MANY = 20  # occurrences
_LONGEST_TERM = 8  # tokens


class Headwords:
    """`as_typed` says that the forms translate this very phrase, and not its other inflections."""

    def __init__(self, source: Language, target: Grouper, keys: Keys, as_typed: bool) -> None:
        self._source, self._target, self._grouper = source, target.language, target
        self._keys = keys
        self._as_typed = as_typed

    def text(self, forms: list[Form]) -> str:
        target = self._target
        if not self._is_term or "." in target.keys(forms[0].words):  # an abbreviation, say
            return self._spelling(forms[0])
        bare = self._without_articles(forms)
        counts = {words: len(places) for words, places in bare.items()}
        keys = self._cited(counts)
        if not shows_number(target) and self._is_plural and not is_infinitive(target, keys[0]):
            aligned = [form for form in forms if form.words in bare]
            keys = nominative_plural(self._source, target, keys, aligned)
        if self._is_finite(counts) and self._has_infinitive(keys):
            return self._spelling(forms[0])
        if self._keys[0] in particles_of(self._source.code).articles:
            for form in forms:
                article, *rest = target.keys(form.words)
                if article in particles_of(target.code).articles and tuple(rest) == keys:
                    return self._spelling(form)
        # All the forms vote on the capitals, as a nominative may only ever open a sentence.
        places = [*chain.from_iterable(bare.values())]
        model = target.spelling(next(iter(bare)), places)
        text = respell(target.snapshot, target.side, model, keys)
        if len(keys) == 1 and self._is_reflexive(keys[0], places):
            return f"{text} {particles_of(target.code).reflexive}"
        return text

    def _is_reflexive(self, key: str, places: list[Place]) -> bool:
        target = self._target
        particle = target.vocabulary.id_of(particles_of(target.code).reflexive)
        if particle is None or len(places) < _LEAST_REFLEXIVE or not is_infinitive(target, key):
            return False
        near = sum(particle in target.around(place, _REACH, _REACH) for place in places)
        return near >= _REFLEXIVE_SHARE * len(places)

    @cached_property
    def _is_term(self) -> bool:
        """`of the Commission` has a case, which a dictionary form would lose."""
        keys, particles = self._keys, particles_of(self._source.code)
        return len(keys) <= _LONGEST_TERM and keys[0] not in particles.prepositions

    def _is_finite(self, counts: dict[Words, int]) -> bool:
        """Whether a verb must keep its person, as it must for `I want` and for `thank you`."""
        particles = particles_of(self._source.code)
        if sum(key not in particles for key in self._keys) < 2:
            return False
        usual = max(_LEAST_OVERRULING, _OVERRULING_SHARE * sum(counts.values()))
        return not self._is_infinitive or max(counts.values()) >= usual

    @cached_property
    def _is_infinitive(self) -> bool:
        return is_infinitive(self._source, self._keys[0])

    def _has_infinitive(self, keys: Keys) -> bool:
        return any(is_infinitive(self._target, key) for key in keys)

    def _without_articles(self, forms: list[Form]) -> dict[Words, list[Place]]:
        """Only the forms that have the commonest one's order of words."""
        particles = particles_of(self._target.code)
        idle = {*particles.articles, particles.reflexive}
        bare: dict[Words, list[Place]] = {}
        for words, phrase_pairs in forms:
            cut = len(words) > 1 and self._target.vocabulary[words[0]] in idle
            if self._grouper.inflects(words[cut:], next(iter(bare), words[cut:])):
                places = (pair.target for pair in moved(phrase_pairs, cut, 0))
                bare.setdefault(words[cut:], []).extend(places)
        return bare

    def _cited(self, counts: dict[Words, int]) -> Keys:
        target = self._target
        seen = {target.keys(words): count for words, count in counts.items()}
        first, *rest = next(iter(seen))
        if not rest and self._is_infinitive and is_verb(target, first):
            # Its participles may be commoner, and they have dictionary forms of their own.
            infinitives = (keys for keys in seen if is_infinitive(target, keys[0]))
            return next(infinitives, (target.morphology.lemma(first),))
        if not rest and target.morphology.dictionary is None:
            stems = [key for (key,) in seen if first.startswith(key)]
            if len(stems) > 1:
                return (min(stems, key=len),)
        if shows_number(target):
            return self._cited_by_number(counts, seen)
        return cite(target.snapshot, target.side, counts, plural=self._is_plural)

    def _cited_by_number(self, counts: dict[Words, int], seen: dict[Keys, int]) -> Keys:
        """Where nouns have no cases, the wanted form is nearly always among those seen."""
        target, usual, total = self._target, next(iter(seen)), sum(seen.values())
        plurals = {keys: count for keys, count in seen.items() if is_plural(target, keys)}
        if self._as_typed:
            plural = self._is_translated_as_plural(sum(plurals.values()), total)
        else:
            plural = self._is_plural
        if plural and plurals:
            return next(iter(plurals))
        lemmas = tuple(map(target.morphology.lemma, usual))
        if not plural and (usual == lemmas or (usual in plurals and lemmas in seen)):
            return lemmas
        keys = cite(target.snapshot, target.side, counts, plural=plural)
        is_mistaken = keys not in seen and total >= _MANY
        return usual if is_mistaken and not is_verb(self._source, self._keys[0]) else keys

    def _is_translated_as_plural(self, plurals: int, total: int) -> bool:
        """The number is read in the language that shows it more plainly."""
        if not shows_number(self._source):
            return plurals >= _PLURAL_SHARE * total
        against = total - plurals if self._is_plural else plurals
        return self._is_plural != (against >= max(_LEAST_OVERRULING, _OVERRULING_SHARE * total))

    @cached_property
    def _is_plural(self) -> bool:
        return is_plural(self._source, self._keys)

    def _spelling(self, form: Form) -> str:
        return self._target.spelling(form.words, form.places)
