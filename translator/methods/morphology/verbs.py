"""What a verb looks like in a dictionary that has no parts of speech."""

import re

from translator.methods.morphology.dictionary import Dictionary, simplemma_code

# How its lemma ends, and the fewest forms that it has: `fichier` ends like a verb, but has two.
_VERBS = {
    "ast ca es gl pt": ("[aeií]r|re", 12),
    "bg mk": ("", 22),
    "cs": ("[aáeěiíouý]t|ci", 14),
    "cy": ("", 20),
    "da": ("e", 9),
    "de lb": ("n", 9),
    "el": ("[ωώ]|μαι", 1),
    "et": ("ma", 30),
    "fi": ("[aä]", 40),
    "fr": ("[ei]r|re", 12),
    "hbs sl": ("[tćč]i", 12),
    "hu": ("", 100),
    "it": ("re|rsi", 12),
    "lt": ("tis?", 20),
    "lv": ("t|ties", 12),
    "nl": ("n", 6),
    "pl": ("[ćc]", 16),
    "ro": ("[aeiî]", 16),
    "ru": ("(?<!ос)ть|ти|чь|ся", 12),
    "sk": ("(?<!os)ť", 12),
    "sv": ("a", 10),
    "tr": ("", 500),
    "uk": ("ти|тися", 10),
}
_BY_LANGUAGE = {code: rule for codes, rule in _VERBS.items() for code in codes.split()}
# An English verb has no ending of its own, so the word before it must tell.
BEFORE_VERBS = "to shall will would may must can cannot could should 't i we you they"
_ENGLISH_FORM = re.compile(r"(?:ed|ing)$")  # the plain form is as often a noun
IRREGULAR_PLURALS = ("men", "children", "people", "eet", "eeth", "eese", "ice", "a")  # in English
_ENGLISH_NOMINAL = ("s", "er", "est", *IRREGULAR_PLURALS)


def knows_verbs(language: str) -> bool:
    return simplemma_code(language) in _BY_LANGUAGE


def is_verb(dictionary: Dictionary, language: str, form: str, lemma: str) -> bool:
    code = simplemma_code(language)
    if code == "en":
        return form != lemma.lower() and _is_english_verb(dictionary, form, lemma)
    if code not in _BY_LANGUAGE:
        return False
    ending, fewest = _BY_LANGUAGE[code]
    return bool(re.search(f"(?:{ending})$", lemma)) and len(dictionary.paradigm(lemma)) >= fewest


def _is_english_verb(dictionary: Dictionary, form: str, lemma: str) -> bool:
    """`laid` and `taken` end like no plural or comparative, and their lemmas have a gerund."""
    if _ENGLISH_FORM.search(form):
        return True
    others = () if form.endswith(_ENGLISH_NOMINAL) else dictionary.paradigm(lemma)
    return any(other.endswith("ing") and other != lemma for other in others)
