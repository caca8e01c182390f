"""The text under which the forms of a meaning are listed."""

from functools import cached_property
from itertools import chain

from corpora.languages import normalize_language
from translator.methods.meanings.evidence import moved
from translator.methods.meanings.grouping import Grouper, Keys
from translator.methods.meanings.language import Language, Place, Words
from translator.methods.meanings.particles import particles_of
from translator.methods.meanings.results import Form
from translator.methods.meanings.word_class import is_infinitive, is_verb
from translator.methods.morphology.citation import cite, is_plural, respell

# Their nouns have no cases, so a plural is never mistaken for a genitive, as Polish `umowy` may be.
_CASELESS = frozenset(["af", "ca", "cy", "en", "es", "fr", "gl", "it", "nl", "pt"])
_PLURAL_SHARE = 0.67  # of a meaning's occurrences, where the phrase does not show its number
_OVERRULING_SHARE = 0.85  # and where it does: `cheveux` is `hair`
_LEAST_OVERRULING = 5
_LONGEST_TERM = 8  # tokens


class Headwords:
    """`as_typed` says that the forms translate this very phrase, and not its other inflections."""

    def __init__(self, source: Language, target: Grouper, keys: Keys, as_typed: bool) -> None:
        self._source, self._target, self._grouper = source, target.language, target
        self._keys = keys
        self._as_typed = as_typed

    def text(self, forms: list[Form]) -> str:
        target = self._target
        if not self._is_term:
            return self._spelling(forms[0])
        bare = self._without_articles(forms)
        counts = {words: len(places) for words, places in bare.items()}
        keys = self._cited(counts)
        if self._is_finite(counts) and self._has_infinitive(keys):
            return self._spelling(forms[0])
        if self._keys[0] in particles_of(self._source.code).articles:
            for form in forms:
                article, *rest = target.keys(form.words)
                if article in particles_of(target.code).articles and tuple(rest) == keys:
                    return self._spelling(form)
        # All the forms vote on the capitals, as a nominative may only ever open a sentence.
        model = target.spelling(next(iter(bare)), [*chain.from_iterable(bare.values())])
        return respell(target.snapshot, target.side, model, keys)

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
        articles = particles_of(self._target.code).articles
        bare: dict[Words, list[Place]] = {}
        for words, phrase_pairs in forms:
            cut = len(words) > 1 and self._target.vocabulary[words[0]] in articles
            if self._grouper.inflects(words[cut:], next(iter(bare), words[cut:])):
                places = (pair.target for pair in moved(phrase_pairs, cut, 0))
                bare.setdefault(words[cut:], []).extend(places)
        return bare

    def _cited(self, counts: dict[Words, int]) -> Keys:
        first, *rest = self._target.keys(next(iter(counts)))
        if self._is_infinitive and not rest and is_verb(self._target, first):
            return (self._target.morphology.lemma(first),)  # though participles may be commoner
        return cite(self._target.snapshot, self._target.side, counts, plural=self._plural(counts))

    def _plural(self, counts: dict[Words, int]) -> bool:
        """The number is read in the language that shows it more plainly."""
        target, total = self._target, sum(counts.values())
        if not (self._as_typed and _is_caseless(target)):
            return self._is_plural
        plurals = sum(
            count
            for words, count in counts.items()
            if is_plural(target.snapshot, target.side, target.keys(words))
        )
        if not _is_caseless(self._source):
            return plurals >= _PLURAL_SHARE * total
        against = total - plurals if self._is_plural else plurals
        return self._is_plural != (against >= max(_LEAST_OVERRULING, _OVERRULING_SHARE * total))

    @cached_property
    def _is_plural(self) -> bool:
        source, keys = self._source, self._keys
        if len(keys) > 1 and keys[0] in particles_of(source.code).articles:
            keys = keys[1:]
        return is_plural(source.snapshot, source.side, keys)

    def _spelling(self, form: Form) -> str:
        return self._target.spelling(form.words, form.places)


def _is_caseless(language: Language) -> bool:
    return normalize_language(language.code) in _CASELESS
