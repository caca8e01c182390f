"""Telling a whole term from a piece of a sentence, or of a longer term."""

from collections import Counter
from itertools import pairwise, takewhile

from translator.methods.citation.phrases import Shape
from translator.methods.citation.words import headwords_of
from translator.methods.morphology.particles import particles_of
from translator.queries.glossary.citing import Usage
from translator.queries.glossary.profile import Profile

_LEAST_OCCURRENCES = 3
_MOST_EXAMINED = 30
_BOUND_SHARE = 0.85
_LEAST_VERB_FORMS = 2
_LONGEST_PRONOUN = 4  # letters
_LEAST_PRONOUNS = 100  # occurrences
_FREQUENT = 0.001  # of all tokens
_SELDOM = 0.05
_REACH = 3  # tokens: a word, and the function words that join it


def is_fragment(
    usages: tuple[Usage, Usage], shapes: list[Shape], profiles: tuple[Profile, Profile]
) -> bool:
    for usage, shape in zip(usages, shapes, strict=True):
        if shape == Shape.OTHER:
            return True
        # `having regard to the opinion` is never conjugated, as `enter into force` is.
        verbs = {words[0] for words in usage.forms}
        if shape == Shape.VERBAL and len(usage.usual) > 1 and len(verbs) < _LEAST_VERB_FORMS:
            return True
    is_short = all(len(" ".join(usage.usual)) <= _LONGEST_PRONOUN for usage in usages)
    if is_short and Shape.VERBAL not in shapes and any(map(_is_pronoun, usages)):
        return True
    if any(map(_ends_in_participle, usages)) and any(map(_has_participle, usages)):
        return True
    return any(map(_is_bound, usages, profiles))


def _is_pronoun(usage: Usage) -> bool:
    """Frequent, yet never after an article, in a language that has them."""
    language, words = usage.language, next(iter(usage.forms))
    articles = [*filter(None, map(language.vocabulary.id_of, particles_of(language.code).articles))]
    count = language.rough_count(words)
    size = sum(len(segment.sides[language.side]) for segment in language.snapshot.segments)
    if count < max(_LEAST_PRONOUNS, _FREQUENT * size):
        return False
    after_article = sum(language.rough_count((article, *words)) for article in articles)
    return bool(articles) and after_article < _SELDOM * count


def _ends_in_participle(usage: Usage) -> bool:
    """As `last amended` does, before any preposition. `general meeting` ends in a noun."""
    language, keys = usage.language, usage.usual
    particles = particles_of(language.code)
    last = next((before for before, key in pairwise(keys) if key in particles), keys[-1])
    return len(keys) > 1 and headwords_of(language.snapshot, language.side).is_participle(last)


def _has_participle(usage: Usage) -> bool:
    language = usage.language
    words = headwords_of(language.snapshot, language.side)
    return any(language.morphology.is_verb(key) and words.is_adjective(key) for key in usage.usual)


def _is_bound(usage: Usage, profile: Profile) -> bool:
    """Whether it nearly always goes on into one and the same word, on either side."""
    places = usage.places
    places = places[:: 1 + len(places) // _MOST_EXAMINED]
    if len(places) < _LEAST_OCCURRENCES:
        return False
    neighbours: Counter[tuple[bool, int]] = Counter()
    for place in places:
        tokens = usage.language.stored(place.segment).tokens
        before = tokens.slice(max(place.begin - _REACH, 0), place.begin).tolist()[::-1]
        after = tokens.slice(place.end, place.end + _REACH).tolist()
        for is_before, words in ((True, before), (False, after)):
            joined = takewhile(lambda word: not profile.is_negator[word], words)
            word = next((word for word in joined if not profile.is_function[word]), 0)
            if profile.is_word[word]:
                neighbours[is_before, profile.families.item(word)] += 1
    return max(neighbours.values(), default=0) >= _BOUND_SHARE * len(places)
