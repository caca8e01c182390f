"""Putting a head into its singular or its plural, and making its adjectives agree."""

from collections.abc import Callable
from math import sqrt

from translator.methods.citation.endings import Word
from translator.methods.citation.phrases import Group, Keys, Phrase

_ATTESTED = 5.0  # how much likelier that makes a form
_PLURAL_LEMMA = 0.8  # see `Headwords.plural_share`
_PLURALS_TRIED = 3
_COUNT_WEIGHT = 0.6
_BREVITY = 0.5  # for each letter
_TELLING_COUNT = 5  # occurrences
_LEAST_USAGE = 0.3  # of a form that is stored so often, however rare its ending
# The genders are all nominatives, but any case may stand beside what looks like a plural.
_GENDER_FREEDOM = 0.5
_PLURAL_FREEDOM = 2.0


def singular_of(phrase: Phrase, group: Group) -> Keys:
    base, usual = phrase.bases[group.head], phrase.usual
    others = (at for at in group.words if at != group.head)
    agree = (usual[at] in phrase.words.genders(phrase.filed[at]) for at in others)
    if usual[group.head] == base and not phrase.has_capital_nouns and all(agree):
        return usual
    return _around(phrase, group, base, phrase.words.genders)[1]


def plural_of(phrase: Phrase, group: Group) -> Keys | None:
    """The one that can stand alone."""
    words, base = phrase.words, phrase.bases[group.head]
    is_shown = words.is_translated_without_cases and not words.is_caseless
    if is_shown and words.plural_share(base) > _PLURAL_LEMMA:
        return _around(phrase, group, base, words.plurals)[1]
    if len(group.words) > 1 and phrase.is_adjective(group.head):  # `dane osobowe` has no noun
        forms = words.genders(phrase.filed[group.head])
        nominatives = (_around(phrase, group, form, words.genders)[1] for form in forms)
        if stored := [keys for keys in nominatives if words.count(*keys)]:
            return stored[0]
    merits = _plural_merits(phrase, group.head)
    built: dict[Keys, float] = {}
    for form in sorted(merits, key=merits.__getitem__, reverse=True)[:_PLURALS_TRIED]:
        merit, keys = _around(phrase, group, form, words.plurals)
        built[keys] = merit * merits[form]
    return max(built, key=built.__getitem__, default=None)


def replaced(keys: Keys, at: int, key: str) -> Keys:
    return (*keys[:at], key, *keys[at + 1 :])


def _plural_merits(phrase: Phrase, head: int) -> dict[str, float]:
    """Such a form opens sentences, is common and short, and is translated as a plural."""
    words, base = phrase.words, phrase.bases[head]
    seen = {keys[head] for keys in phrase.forms}
    unseen = 1 / (1 + phrase.forms.total() / _TELLING_COUNT) ** 2  # a common noun shows its plural
    merits = {}
    for form, usage in words.inflections(phrase.filed[head]).items():
        if words.base(form) == base or words.means_the_same(form, phrase.usual[head]):
            word, count = Word(form, base), words.count(form)
            merits[form] = (
                words.habits.freedom(word)
                * words.plurality(word)
                * (max(usage, _LEAST_USAGE) if count >= _TELLING_COUNT else usage)
                * (count + unseen) ** _COUNT_WEIGHT
                * (_ATTESTED if form in seen and len(seen) > 2 else 1)
                * _BREVITY ** len(form)
            )
    return merits


def _around(
    phrase: Phrase, group: Group, form: str, options: Callable[[str], dict[str, Word]]
) -> tuple[float, Keys]:
    """How likely the phrase is to stand alone with this form of its head, and its words then."""
    keys, merit = replaced(phrase.usual, group.head, form), 1.0
    noun = Word(form, phrase.bases[group.head])
    for at in (at for at in group.words if at != group.head):
        words = options(phrase.filed[at])
        if phrase.has_capital_nouns and len(words) > 1:
            words.pop(phrase.bases[at], None)  # the bare form stands only after a verb
        seen = {key: _attestation(phrase, replaced(keys, at, key), at, group.head) for key in words}
        merits = {key: seen[key] * _fit(phrase, words[key], noun, at < group.head) for key in words}
        best = max(merits, key=merits.__getitem__)
        keys = replaced(keys, at, best)
        merit *= phrase.words.habits.freedom(words[best], at > group.head) * seen[best]
    # What follows may differ with the head's case, as the noun after a numeral does.
    stop = group.words.stop
    attested = (own for own, _ in phrase.forms.most_common() if own[:stop] == keys[:stop])
    return merit, next(attested, keys)


def _fit(phrase: Phrase, word: Word, noun: Word, precedes: bool) -> float:
    """Endings agree alike in either order, so the other one is evidence too."""
    own, other = (phrase.affinity(word, noun, order) for order in (precedes, not precedes))
    is_plain = noun.form == noun.lemma and not phrase.has_capital_nouns
    freedom = min(1, phrase.words.habits.freedom(word, not precedes))
    return float(own * sqrt(other) * freedom ** (_GENDER_FREEDOM if is_plain else _PLURAL_FREEDOM))


def _attestation(phrase: Phrase, keys: Keys, at: int, head: int) -> float:
    if phrase.has_capital_nouns:
        return 1  # the noun is the same in most cases
    first, second = sorted((at, head))
    pair = keys[first], keys[second]
    is_seen = any((own[first], own[second]) == pair for own in phrase.forms)
    return _ATTESTED if is_seen or phrase.words.count(*pair) else 1
