"""Which form is the nominative plural. The dictionary lists forms without their cases."""

import re

from corpora.languages import normalize_language
from corpora.tokens import Kind
from translator.methods.meanings.evidence import PhrasePair
from translator.methods.meanings.grouping import Keys
from translator.methods.meanings.language import Language, Place
from translator.methods.meanings.results import Form
from translator.methods.morphology.particles import particles_of

# The endings that it can have.
_POSSIBLE = {
    "cs": r"(?<![aěeý]m)(?<!ov)i$|[yeéěaáí]$",
    "pl": r"(?<![ayićźń]m)(?<!ow)i$|[yea]$",
    "ru": r"(?<![аяыиь]м)и$|[ыая]$|[ыи]е$",
}
_REACH = 3  # tokens between a preposition and its noun: `of the new rules`


def nominative_plural(source: Language, target: Language, cited: Keys, forms: list[Form]) -> Keys:
    """`cited`, which is a guess, or a form that has a better claim."""
    if (endings := _POSSIBLE.get(normalize_language(target.code))) is None:
        return cited
    seen = {target.keys(form.words): form.phrase_pairs for form in forms}
    changing = [at for at, key in enumerate(cited) if any(keys[at] != key for keys in seen)] or [0]
    free = {keys: sum(_is_free(source, target, pair) for pair in seen[keys]) for keys in seen}

    def claim(keys: Keys) -> tuple[bool, bool, bool, int, int]:
        words = [keys[at] for at in changing]
        return (
            all(re.search(endings, word) for word in words),
            keys == cited and (keys in seen or _is_soft(keys)),
            any(target.morphology.lemma(word) != word for word in words),
            free.get(keys, 0) + (keys == cited),
            len(seen.get(keys, ())),
        )

    best = max((cited, *seen), key=claim)
    if not claim(best)[0]:
        return cited
    twins = (keys for keys in seen if free[keys] and _is_soft(keys) and _is_genitive_of(best, keys))
    return next(twins, best)


def _is_soft(keys: Keys) -> bool:
    """The ending of `klucze`, which no other case of the plural has."""
    return keys[0].endswith("e")


def _is_genitive_of(keys: Keys, soft: Keys) -> bool:
    """As `kluczy` is of `klucze`, and `gości` of `goście`."""
    stem = soft[0][:-1]
    return keys[0] in (stem + "y", stem + "i") or (keys[0] == stem and stem.endswith("i"))


def _is_free(source: Language, target: Language, pair: PhrasePair) -> bool:
    """Whether no preposition or number gives an occurrence its case, in either language."""
    return not (_is_governed(source, pair.source) or _is_governed(target, pair.target))


def _is_governed(language: Language, place: Place) -> bool:
    prepositions = particles_of(language.code).prepositions
    for word in reversed(language.around(place._replace(end=place.begin), _REACH, 0)):
        if language.kind(word) == Kind.MARK:
            break
        if language.kind(word) == Kind.NUMBER or language.vocabulary[word] in prepositions:
            return True
    return False
