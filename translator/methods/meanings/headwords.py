"""The text under which the forms of a meaning are listed."""

from functools import cached_property

from corpora.languages import normalize_language
from translator.methods.meanings.evidence import moved
from translator.methods.meanings.grouping import Grouper, Keys
from translator.methods.meanings.language import Language, Words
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
        if not self._is_term:
            return self._spelling(forms[0])
        bare = self._without_articles(forms)
        keys = self._cited(bare)
        if self._is_finite(bare) and self._has_infinitive(keys):
            return self._spelling(forms[0])
        articles = particles_of(self._target.code).articles
        with_article = self._keys[0] in particles_of(self._source.code).articles
        for form in forms if with_article else ():
            own = self._target.keys(form.words)
            if own[0] in articles and own[1:] == keys:
                return self._spelling(form)
        words, phrase_pairs = forms[0]
        cut = len(words) - len(keys)  # an article
        model = self._spelling(Form(words[cut:], moved(phrase_pairs, cut, 0)))
        return respell(self._target.snapshot, self._target.side, model, keys)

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

    def _without_articles(self, forms: list[Form]) -> dict[Words, int]:
        """The counts of the forms that have the commonest one's order of words."""
        articles = particles_of(self._target.code).articles
        counts: dict[Words, int] = {}
        for words, phrase_pairs in forms:
            if len(words) > 1 and self._target.vocabulary[words[0]] in articles:
                words = words[1:]
            if self._grouper.inflects(words, next(iter(counts), words)):
                counts[words] = counts.get(words, 0) + len(phrase_pairs)
        return counts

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
