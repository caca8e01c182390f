"""Judges inflections of English and Polish words, and shares no code with what it judges."""

import re
from collections.abc import Iterable
from functools import cache
from itertools import repeat

import simplemma

Words = tuple[str, ...]

_WORD = re.compile(r"\w+|[^\w\s]")
_ARTICLES = {"en": ("the", "a", "an")}
_ENDINGS = {  # of nouns and adjectives, for the forms that simplemma lacks or gives to a homograph
    "en": re.compile(r"(?:ies|y|es|e|(?<!s)s)$"),
    "pl": re.compile(
        r"(?:owie|owi|ów|(?:(?<!n)i)?(?:ami|ach|om|ego|emu|ej|em|[aąeęou])|[iy](?:ch|mi|m)?)$"
    ),
}
_SHORTEST_STEM = 3


def words_of(text: str) -> Words:
    """In lower case. A mark counts as a word, so that a stray one is a fault."""
    return tuple(_WORD.findall(text.lower().replace("’", "'")))


def is_bare(output: str, answers: Iterable[str], language: str) -> bool:
    """Whether `output` is one of the answers in any inflection, with an article at most."""
    words = _without_article(words_of(output), language)
    return any(inflects(words, words_of(answer), language) for answer in answers)


def is_dictionary_form(output: str, answers: Iterable[str], language: str) -> bool:
    """Whether `output` is one of the answers as written, case and an article aside."""
    return _without_article(words_of(output), language) in map(words_of, answers)


def inflects(words: Words, term: Words, language: str) -> bool:
    return len(words) == len(term) and all(
        not roots(word, language).isdisjoint(roots(other, language))
        for word, other in zip(words, term, strict=True)
    )


def starts_of(term: Words, words: Words, language: str) -> list[int]:
    """Where a noun phrase stands among `words`."""
    first = roots(term[0], language)
    return [
        at
        for at, word in enumerate(words)
        if not first.isdisjoint(roots(word, language))
        and inflects(found := words[at : at + len(term)], term, language)
        and not any(map(_is_verb_for_noun, found, term, repeat(language)))
    ]


@cache
def roots(word: str, language: str) -> frozenset[str]:
    """Two words are forms of one if they share a root: the word, its lemma or its stem."""
    stem = _ENDINGS[language].sub("", word)
    if language == "pl":
        stem = re.sub("ń$", "ni", re.sub("ek$", "k", stem))  # środek, środki; badań, badanie
    lemma = simplemma.lemmatize(word, language).lower()
    return frozenset([word, lemma, *([f"{stem}-"] if len(stem) >= _SHORTEST_STEM else [])])


def _is_verb_for_noun(word: str, noun: str, language: str) -> bool:
    """simplemma gives "listed" the lemma of "list", and "stosuje" that of "stosowanie"."""
    if language == "en":
        return word != noun and word.endswith(("ed", "ing"))
    shared = roots(word, language) & roots(noun, language)
    return noun not in shared and all(root.endswith("ć") for root in shared)


def _without_article(words: Words, language: str) -> Words:
    return words[1:] if len(words) > 1 and words[0] in _ARTICLES.get(language, ()) else words
