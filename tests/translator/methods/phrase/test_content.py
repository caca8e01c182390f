"""No content word is lost or brought along, a guess is near and marked, and names stay."""

import re

import pytest

from tests.translator.methods.phrase.drafts import draft_of, marked, words
from tests.translator.methods.phrase.household import about_people, pair


@pytest.mark.parametrize(
    ("known", "polish", "unknown"),
    [
        ("safe", "bezpieczny", "unsafe"),
        ("registered", "zapisany", "unregistered"),
        ("honest", "uczciwy", "dishonest"),
        ("responsible", "rozważny", "irresponsible"),
        ("harmful", "szkodliwy", "harmless"),
        ("thought", "myślą", "thoughtless"),
        ("alcohol", "alkoholem", "alcoholfree"),
    ],
)
def test_an_affix_that_may_reverse_a_word_is_not_guessed_away(
    household_with, known, polish, unknown
):
    translator = household_with(
        *about_people(f"{{}} jest {polish}", f"{{}} is {known}"),
        *about_people("{} jest wolny", "{} is free"),
    )
    draft = draft_of(translator, f"The painter is {unknown}.", "en")
    assert draft.text == f"Malarz jest {unknown}." or {polish, "wolny"} <= set(words(draft.text))
    assert draft.unknown == (unknown,)


def test_a_privative_word_is_no_stand_in_for_its_stem(household_with):
    translator = household_with(*about_people("{} jest bezmyślny", "{} is thoughtless"))
    assert draft_of(translator, "The painter is thoughtful.", "en").text == (
        "Malarz jest thoughtful."
    )


@pytest.mark.parametrize("unknown", ["pilotażownia", "studenckość", "lustracja", "autorytet"])
def test_a_far_guess_gives_way_to_a_copy(household_with, unknown):
    draft = draft_of(household_with(), f"Malarz widzi {unknown}.", "pl")
    assert draft.text == f"The painter sees {unknown}."
    assert (draft.unknown, draft.warnings) == ((unknown,), ())


@pytest.mark.parametrize(
    ("text", "guesses"),
    [
        ("Malarz widzi lustra.", [("lustra", "mirrors")]),
        (
            "  🙂 Rolnik myje łóżka. Malarz widzi lustra.",
            [("łóżka", "beds"), ("lustra", "mirrors")],
        ),
        ("MALARZ WIDZI LUSTRA.", [("LUSTRA", "MIRRORS")]),
        ("Malarz widzi <b>lustra</b>.", [("lustra", "mirrors")]),
        ("Malarz widzi lustra, rolnik myje lustra.", [("lustra", "mirrors")] * 2),
    ],
)
def test_each_guess_is_marked_on_both_sides(household_with, text, guesses):
    draft = draft_of(household_with(), text, "pl")
    assert marked(draft, "guess") == guesses
    assert len({warning.target_span for warning in draft.warnings}) == len(guesses)
    for warning, (word, guess) in zip(draft.warnings, guesses, strict=True):
        assert f"“{word}”" in warning.message
        assert f"“{guess}”" in warning.message


def test_an_unknown_word_does_not_take_the_place_of_one_that_is_left_out(household_with):
    translator = household_with(pair("pilot widzi auto oświetlone", "the pilot sees cars"))
    for word in ("nieoświetlone", "oświetlona"):
        assert word in words(draft_of(translator, f"Malarz widzi auto {word}.", "pl").text)


def test_a_word_that_one_translator_left_out_is_kept(household_with):
    translator = household_with(
        *about_people("{} maluje stare pudło", "{} paints old boxes"),
        pair("dziś malarz kupuje stare lustro", "today the painter buys mirrors"),
    )
    draft = draft_of(translator, "Dziś rolnik kupuje stare lustro.", "pl")
    assert "old mirrors" in draft.text


def test_a_word_that_one_translator_added_is_not_brought_along(household_with):
    translator = household_with(
        *about_people("{} czyta decyzję", "{} reads decisions"),
        ("z dnia 5 maja o myciu", "decisions of 5 May on cleaning"),
        *about_people("{} ma list z dnia 2 maja", "{} has letters of 2 May"),
        *about_people("{} ma auto z dnia 8 lipca", "{} has cars of 8 July"),
        *about_people("{} mówi o myciu", "{} talks on cleaning"),
    )
    assert draft_of(translator, "z dnia 7 maja o myciu auto", "pl").text == (
        "of 7 May on cleaning cars"
    )


def test_a_lone_word_is_never_left_out(household_with):
    translator = household_with(*about_people("otóż {} śpi", "{} sleeps"))
    assert re.search(r"„\w+”", draft_of(translator, "Malarz widzi „otóż”.", "pl").text)
    assert words(draft_of(translator, "(otóż)", "pl").text)


@pytest.fixture
def acquaintances(household_with):
    common = {"brązowy": "brown", "zielony": "green", "rachunek": "bill", "bramy": "gates"}
    return household_with(
        *(
            own
            for polish, english in common.items()
            for own in about_people(f"{{}} widzi {polish}", f"{{}} sees {english}")
        ),
        *(
            own
            for name in ("Nowak", "Adams", "Keller")
            for polish, english in (("", ""), ("pana ", "Mr. "), ("panią ", "Mrs. "))
            for own in about_people(f"{{}} zna {polish}{name}", f"{{}} knows {english}{name}")
        ),
        *(
            own
            for name in ("Anna Nowak", "Eva Keller", "Adam Adams")
            for own in about_people(f"{{}} zna {name}", f"{{}} knows {name}")
        ),
        *about_people("{} ma psa", "{} has a dog"),
    )


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Mr. Brown", "pana Brown"),
        ("Mrs. Green", "panią Green"),
        ("Bill Gates", "Bill Gates"),
        ("A. Brown", "A. Brown"),
        ("John A. Green", "John A. Green"),
        ("J. R. R. Tolkien", "J. R. R. Tolkien"),
    ],
)
def test_a_name_that_is_also_a_word_stays(acquaintances, name, expected):
    assert draft_of(acquaintances, f"The painter knows {name}.", "en").text == (
        f"Malarz zna {expected}."
    )


def test_the_initial_that_opens_a_sentence_is_no_article(acquaintances):
    assert draft_of(acquaintances, "A. Nowak has a dog.", "en").text == "A. Nowak ma psa."


def test_the_same_words_without_capitals_are_translated(acquaintances):
    assert draft_of(acquaintances, "The painter sees green gates.", "en").text == (
        "Malarz widzi zielony bramy."
    )


def test_an_unknown_name_is_not_taken_for_a_form_of_a_common_word(household_with):
    draft = draft_of(household_with(), "Malarz widzi Lustra.", "pl")
    assert draft.text == "The painter sees Lustra."
