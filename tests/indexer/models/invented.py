"""A language that no table knows, beside English."""

import random
from itertools import product

LANGUAGES = ("qaa", "en")  # the code is reserved for private use
NOUNS = dict(
    zip(
        ["bolu", "dari", "fenu", "gomi", "hasu", "jiro", "kelu", "lomi"],
        ["cats", "dogs", "birds", "foxes", "horses", "goats", "sheep", "wolves"],
        strict=True,
    )
)
_STEMS = ["".join(letters) for letters in product("mprst", ("ab", "ed", "ig", "ol"), ["an"])]
_ENGLISH = (
    "see like chase hear find follow bite help fear watch "
    "meet feed hide lead pull push lift call wake carry"
)
VERBS = dict(zip(_STEMS, _ENGLISH.split(), strict=True))
NEGATIONS = {"word": "zhu {}", "last word": "{} zhu", "prefix": "zhu{}", "suffix": "{}zhu"}


def sentence(subject, verb, thing, negation=None):
    own, english = verb, VERBS[verb]
    if negation:
        own, english = negation.format(verb), f"do not {english}"
    return f"{subject} {own} {thing}", f"{NOUNS[subject]} {english} {NOUNS[thing]}"


def invented_pairs(negation, never_negated=()):
    """Of four nouns as subjects, so that the others make unseen sentences."""
    chance = random.Random(1)
    return [
        sentence(subject, verb, thing, negation if is_negated else None)
        for subject, verb, thing in product(list(NOUNS)[:4], VERBS, NOUNS)
        for is_negated in [chance.random() < 0.25 and verb not in never_negated]
    ]


def with_ending(ending, translation, verbs=VERBS):
    return [
        (f"{noun} {verb}{ending}", f"{NOUNS[noun]} {translation(verb)}")
        for noun in NOUNS
        for verb in verbs
    ]
