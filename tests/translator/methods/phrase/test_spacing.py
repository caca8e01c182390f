from itertools import product

import pytest

SUBJECTS = {"猫": "The cat", "犬": "The dog", "鳥": "The bird", "先生": "The teacher"}
VERBS = {"食べる": "eats", "見る": "sees", "買う": "buys"}
OBJECTS = {"魚": "fish", "パン": "bread", "肉": "meat", "リンゴ": "apples"}
PAIRS = [
    (f"{who}は{what}を{does}。", f"{SUBJECTS[who]} {VERBS[does]} {OBJECTS[what]}.")
    for who, does, what in product(SUBJECTS, VERBS, OBJECTS)
]
HELD_OUT = PAIRS[::7]


@pytest.fixture
def japanese(translator_of):
    return translator_of([it for it in PAIRS if it not in HELD_OUT], ("ja", "en"))


def test_japanese_gets_no_spaces(japanese):
    for expected, english in HELD_OUT:
        assert japanese.translate(english, source="en") == expected


def test_japanese_gets_no_space_between_sentences(japanese):
    assert " " not in japanese.translate("The dog sees fish. The bird eats meat.", source="en")


def test_english_from_japanese_gets_its_spaces(japanese):
    for text, expected in HELD_OUT:
        assert japanese.translate(text, source="ja") == expected
