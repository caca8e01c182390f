import pytest


def draft_of(translator, text, **options):
    return next(translator.stream([text], source="pl", options=options))


def test_an_exact_match_comes_back_as_stored(translator_of):
    stored = "the  CAT ,sleeps…(sic)"
    draft = draft_of(translator_of([("Kot śpi.", stored)]), "Kot śpi.")
    assert (draft.text, draft.match, draft.confidence) == (stored, 100, 1)


def test_other_numbers_are_carried_over(translator_of):
    translator = translator_of([("Strona 3 z 10.", "Of 10 pages, number 3.")])
    draft = draft_of(translator, "Strona 7 z 25.")
    assert draft.text == "Of 25 pages, number 7."
    assert 90 < draft.match < 100


@pytest.mark.parametrize(
    ("stored", "ranked"),
    [
        (["Hello.", "Hello.", "Good day."], ["Hello.", "Good day."]),
        (["Hello.", "Good day."], ["Good day.", "Hello."]),
        (["Good day.", "Hello.", "Hello.", "Good day."], ["Good day.", "Hello."]),
    ],
)
def test_the_commonest_translation_wins_and_then_the_newest(translator_of, stored, ranked):
    translator = translator_of([("Dzień dobry.", it) for it in stored])
    draft = draft_of(translator, "Dzień dobry.", alternatives=1)
    assert [draft.text, *draft.alternatives] == ranked


@pytest.mark.parametrize(
    ("text", "expected"),
    [("Otwórz ten plik", "Open this file"), ("OTWÓRZ TEN PLIK", "OPEN THIS FILE")],
)
def test_capitals_follow_the_input(translator_of, text, expected):
    draft = draft_of(translator_of([("otwórz ten plik", "open this file")]), text)
    assert draft.text == expected
    assert draft.match < 100


def test_a_pair_with_the_same_capitals_beats_a_commoner_one(translator_of):
    translator = translator_of([("Łódź", "Lodz"), ("łódź", "boat"), ("łódź", "boat")])
    assert translator.translate("Łódź\nłódź", source="pl") == "Lodz\nboat"
