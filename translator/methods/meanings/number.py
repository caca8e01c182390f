"""Whether a phrase is a plural."""

from collections.abc import Sequence

from corpora.languages import normalize_language
from translator.methods.citation import citing
from translator.methods.meanings.language import Language
from translator.methods.meanings.word_class import is_verb
from translator.methods.morphology.particles import particles_of
from translator.methods.morphology.verbs import IRREGULAR_PLURALS
from translator.methods.truecasing import Truecaser

# Their nouns have no cases, so a plural is never mistaken for a genitive, as Polish `umowy` may be.
_PLURAL_ENDINGS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("ca", "en", "es", "gl", "pt"), ("s",)),
    "fr": ("s", "x"),
    "nl": ("s", "en"),
}
_NO_PLURAL = ("ss", "us", "is")  # in English
_SHORTEST = 4  # letters


def shows_number(language: Language) -> bool:
    """Whether the ending of a noun tells its number, whatever its place in the sentence."""
    return normalize_language(language.code) in _PLURAL_ENDINGS


def is_plural(language: Language, keys: Sequence[str]) -> bool:
    particles, code = particles_of(language.code), normalize_language(language.code)
    if len(keys) > 1 and keys[0] in particles.articles:
        keys = keys[1:]
    morphology = language.morphology
    if code not in _PLURAL_ENDINGS:
        # Asking is slow. In a language with prepositions, a plural changes the first word.
        telling = keys[:1] if particles.prepositions else keys
        is_inflected = any(morphology.lemma(key) != key for key in telling)
        return is_inflected and citing.is_plural(language.snapshot, language.side, keys)
    end = next((at for at in range(1, len(keys)) if keys[at] in particles), len(keys))
    if code != "en":  # an adjective shows what `pays` hides
        return any(
            key.endswith(_PLURAL_ENDINGS[code]) and morphology.lemma(key) != key
            for key in keys[:end]
        ) and keys[0].endswith(_PLURAL_ENDINGS[code])
    head, dictionary = keys[end - 1], morphology.dictionary
    if len(head) < _SHORTEST and head.endswith("s"):  # `gas`, `its`
        return False
    if dictionary and dictionary.lemma(head) not in (None, head):
        is_plural_form = head.endswith(("s", *IRREGULAR_PLURALS)) and not head.endswith(_NO_PLURAL)
        return is_plural_form and not (is_verb(language, head) or _is_name(language, head))
    # The dictionary lists `goods` by itself.
    is_listed = dictionary is not None and dictionary.lemma(head[:-1]) is not None
    is_singular = head.endswith((*_NO_PLURAL, "ics")) or not head.endswith("s")
    return head == "people" or (is_listed and not is_singular)


def _is_name(language: Language, key: str) -> bool:
    """`Wales` has a capital, and the corpus has no `wale`."""
    singulars = language.morphology.lemma(key), key[:-1], key.removesuffix("es")
    word, *others = map(language.vocabulary.id_of, (key, *singulars))
    if word is None or set(others) - {word, None}:
        return False
    return Truecaser(language.snapshot, language.side).is_capitalised(word)
