"""Both sides of an entry in their dictionary forms, which agree in number."""

from collections import Counter
from typing import NamedTuple

from translator.methods.citation.citing import cite, respell
from translator.methods.citation.phrases import Keys, Phrase, Shape
from translator.methods.citation.words import headwords_of
from translator.methods.meanings.language import Language, Place, Words
from translator.methods.meanings.number import is_plural, shows_number
from translator.methods.meanings.word_class import is_verb
from translator.queries.glossary.pairing import ByForms

# A term is cited in the singular unless that is rare enough to be a slip.
_LEAST_SINGULARS = 2
_LEAST_SINGULAR_SHARE = 0.03


class Usage(NamedTuple):
    """One side of an entry, as the corpus has it."""

    language: Language
    forms: dict[Words, list[Place]]  # the commonest first

    @property
    def usual(self) -> Keys:
        return self.language.keys(next(iter(self.forms)))

    @property
    def places(self) -> list[Place]:
        return [place for places in self.forms.values() for place in places]

    def shape(self) -> Shape:
        counts = {self.language.keys(words): len(self.forms[words]) for words in self.forms}
        return Phrase(self.language.snapshot, self.language.side, counts).shape


def usages(languages: tuple[Language, Language], evidence: ByForms) -> tuple[Usage, Usage]:
    source, target = (_usage(languages[side], side, evidence) for side in (0, 1))
    return source, target


def cite_both(
    languages: tuple[Language, Language], evidence: ByForms, shapes: list[Shape]
) -> tuple[str, str]:
    both = usages(languages, evidence)
    if _is_verb(both, shapes):
        cited = [_infinitive(usage) for usage in both]
    else:
        plural, evidence = _in_one_number(languages, evidence)
        both = usages(languages, evidence)
        cited = [_cited(usage, plural) for usage in both]
        if not plural and any(map(_shows_plural, languages, cited)):  # `goods` has no singular
            cited = [_cited(usage, True) for usage in both]
    source, target = map(_spelt, both, cited)
    return source, target


def _is_verb(both: tuple[Usage, Usage], shapes: list[Shape]) -> bool:
    """A noun that the dictionary takes for a verb is not conjugated, or translates a noun."""
    if any(is_verb(usage.language, usage.usual[0]) is False for usage in both):
        return False
    is_confirmed = all(usage.language.morphology.is_verb(usage.usual[0]) for usage in both)
    return any(
        shape == Shape.VERBAL and (len(usage.forms) > 1 or is_confirmed)
        for usage, shape in zip(both, shapes, strict=True)
    )


def _shows_plural(language: Language, keys: Keys) -> bool:
    return shows_number(language) and is_plural(language, keys)


def _usage(language: Language, side: int, evidence: ByForms) -> Usage:
    forms: dict[Words, list[Place]] = {}
    for both, phrase_pairs in evidence.items():
        forms.setdefault(both[side], []).extend(pair[side] for pair in phrase_pairs)
    return Usage(
        language,
        {words: forms[words] for words in sorted(forms, key=lambda words: -len(forms[words]))},
    )


def _in_one_number(languages: tuple[Language, Language], evidence: ByForms) -> tuple[bool, ByForms]:
    """Whether the term is a plural, and its occurrences in that number.

    Only a language without cases shows the number of each occurrence.
    """
    sides = [side for side in (0, 1) if shows_number(languages[side])]
    if not sides:
        return False, evidence
    numbers = {
        both: {is_plural(languages[side], languages[side].keys(both[side])) for side in sides}
        for both in evidence
    }
    counts: Counter[bool] = Counter()
    for both, shown in numbers.items():
        if len(shown) == 1:
            counts[True in shown] += len(evidence[both])
    least = min(counts[True], max(_LEAST_SINGULARS, _LEAST_SINGULAR_SHARE * counts.total()))
    plural = counts[False] < least
    # The two may never agree, as `cheveux` and `hair` do not.
    return plural, {
        both: evidence[both] for both in evidence if numbers[both] == {plural}
    } or evidence


def _cited(usage: Usage, plural: bool) -> Keys:
    language = usage.language
    if plural and _shows_plural(language, usage.usual):
        return usage.usual
    counts = {words: len(places) for words, places in usage.forms.items()}
    return cite(language.snapshot, language.side, counts, plural=plural)


def _infinitive(usage: Usage) -> Keys:
    """Of the lemmas that the dictionary gives for its forms, the one that the corpus has most."""
    language = usage.language
    lemmas = (language.morphology.lemma(language.vocabulary[words[0]]) for words in usage.forms)
    count = headwords_of(language.snapshot, language.side).count
    lemma = max(lemmas, key=count)
    # The dictionary takes `singing` from `singe`. A verb with few forms would show its lemma.
    return (lemma, *usage.usual[1:]) if count(lemma) or not shows_number(language) else usage.usual


def _spelt(usage: Usage, keys: Keys) -> str:
    """All the forms vote on the capitals, as a nominative may only ever open a sentence."""
    language = usage.language
    model = language.spelling(next(iter(usage.forms)), usage.places)
    return respell(language.snapshot, language.side, model, keys)
