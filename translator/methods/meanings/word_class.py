"""Whether a phrase is a verb. Translators often turn `to ensure` into a noun, and back."""

from corpora.languages import normalize_language
from translator.methods.meanings.language import Language
from translator.methods.morphology.verbs import BEFORE_VERBS, knows_verbs

_BEFORE_NOUNS = "the a an of in my your his its their our any"
_LEAST_CUES = 2
_CLEAR_SHARE = 0.85


def is_verb(language: Language, key: str) -> bool | None:
    """In any of its forms. None for a word that is often both, or where nothing tells."""
    morphology = language.morphology
    if normalize_language(language.code) != "en":
        return morphology.is_verb(key) if knows_verbs(language.code) else None
    lemma = morphology.lemma(key)
    forms = morphology.dictionary.paradigm(lemma) if morphology.dictionary else []
    if not any(form.endswith("ing") and form != lemma for form in forms):
        return False
    verbs, nouns = (_count_after(language, cues, lemma) for cues in (BEFORE_VERBS, _BEFORE_NOUNS))
    if max(verbs, nouns) < max(_LEAST_CUES, _CLEAR_SHARE * (verbs + nouns)):
        return None
    return verbs > nouns


def is_infinitive(language: Language, key: str) -> bool:
    return language.morphology.lemma(key) == key and bool(is_verb(language, key))


def _count_after(language: Language, cues: str, key: str) -> int:
    word, befores = language.vocabulary.id_of(key), map(language.vocabulary.id_of, cues.split())
    if word is None:
        return 0
    return sum(language.rough_count((before, word)) for before in befores if before is not None)
