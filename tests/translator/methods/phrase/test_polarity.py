"""A negation in the source is in the draft, and none is invented."""

from itertools import product

import pytest

from corpora.tokens import tokenize
from tests.translator.methods.phrase.drafts import draft_of, marked, negators, words
from tests.translator.methods.phrase.household import PEOPLE, THINGS, about_people
from translator.methods.polarity import polarity_of


@pytest.mark.parametrize(
    ("source", "target", "text"),
    [
        ("pl", "en", "Strusie nie umieją latać."),
        ("pl", "en", "Sprzedawca nie ponosi odpowiedzialności za wady towaru."),
        ("pl", "en", "Niniejsza umowa nie podlega prawu polskiemu."),
        ("pl", "en", "Państwa członkowskie nie wyznaczają właściwych organów."),
        ("en", "pl", "Ostriches can't fly."),
        ("en", "pl", "The seller is not liable for defects in the goods."),
        ("en", "pl", "Member States shall not designate the competent authorities."),
        ("en", "pl", "The invoice has not been paid."),
    ],
)
def test_a_negation_is_kept(sample, source, target, text):
    draft = draft_of(sample, text, source)
    assert negators(draft.text, target) == 1, draft.text
    assert not marked(draft, "negation")


@pytest.mark.parametrize(
    ("source", "target", "text"),
    [
        ("en", "pl", "I can open the door."),
        ("en", "pl", "I eat meat."),
        ("en", "pl", "The file %s does exist."),
        ("en", "pl", "The contractor may disclose confidential information."),
        ("pl", "en", "Mogę otworzyć drzwi."),
        ("pl", "en", "Jem mięsa."),
        ("pl", "en", "Można zapisać pliku %s."),
        ("pl", "en", "Nazwa pliku może zawierać spacji."),
    ],
)
def test_a_stored_sentence_without_its_negation_is_not_negated(sample, source, target, text):
    draft = draft_of(sample, text, source)
    assert negators(draft.text, target) == 0, draft.text


def test_a_word_that_is_mostly_stored_in_negations_brings_none_along(household_with):
    translator = household_with(
        *about_people("{} nie może spać", "{} can't sleep"),
        *about_people("{} nie może pływać", "{} can't swim"),
        *about_people("{} może biegać", "{} can run", 1),
    )
    assert draft_of(translator, "The painter can swim.", "en").text == "Malarz może pływać."
    assert draft_of(translator, "Malarz może pływać.", "pl").text == "The painter can swim."


def test_a_phrase_is_not_cut_from_its_negator(household_with):
    translator = household_with(
        *about_people("nie istnieje ryzyko, mówi {}", "there is no risk, says {}"),
        *about_people("{} ma limit", "{} has a limit"),
    )
    draft = draft_of(translator, "Nie istnieje limit.", "pl")
    assert negators(draft.text, "en") == 1
    assert "limit" in words(draft.text)


def test_a_negative_paraphrase_is_not_negated_again(household_with):
    translator = household_with(
        *about_people("gdy nie istnieje ryzyko, {} śpi", "where there is no risk, {} sleeps", 3),
        *about_people("gdy nie istnieje auto, {} je", "where there is a lack of cars, {} eats", 3),
        *about_people("{} ma limit", "{} has limit"),
    )
    text = draft_of(translator, "Gdy nie istnieje limit.", "pl").text
    assert negators(text, "en") + words(text).count("lack") == 1, text


@pytest.mark.parametrize(
    ("source", "text", "opposite"),
    [("pl", "Malarz pamięta.", "forgets"), ("en", "The painter forgets.", "pamięta")],
)
def test_no_word_is_learnt_from_its_negated_opposite(household_with, source, text, opposite):
    translator = household_with(*about_people("{} nie pamięta", "{} forgets", 3))
    draft = draft_of(translator, text, source)
    assert opposite not in words(draft.text) or "nie" in words(draft.text), draft.text


@pytest.mark.parametrize(
    ("polish", "english"),
    [
        (
            "Lekarz nie lubi auto, rolnik nie myje okno.",
            "The doctor does not like cars, the farmer does not clean windows.",
        ),
        (
            "Lekarz lubi auto, rolnik nie myje okno.",
            "The doctor likes cars, the farmer does not clean windows.",
        ),
        (
            "Lekarz nie lubi auto, rolnik myje okno.",
            "The doctor does not like cars, the farmer cleans windows.",
        ),
    ],
)
def test_each_clause_keeps_its_own_polarity(household_with, polish, english):
    translator = household_with()
    for text, source, expected, target in (
        (polish, "pl", english, "en"),
        (english, "en", polish, "pl"),
    ):
        clauses = draft_of(translator, text, source).text.split(",")
        for clause, wanted in zip(clauses, expected.split(","), strict=True):
            assert negators(clause, target) == negators(wanted, target), clauses
            assert words(wanted)[-1] in words(clause)


def test_two_negations_in_one_clause_stay_two(sample):
    assert negators(draft_of(sample, "Nie wiem czy plik nie istnieje.", "pl").text, "en") == 2
    assert negators(draft_of(sample, "I don't know that it is not ready.", "en").text, "pl") == 2


def test_two_negators_of_one_negation_become_one(household_with):
    translator = household_with(
        *about_people("{} nigdy nie śpi", "{} never sleeps"),
        *about_people("{} nigdy nie pływa", "{} never swims"),
    )
    draft = draft_of(translator, "Malarz nigdy nie pływa.", "pl")
    assert (draft.text, draft.warnings) == ("The painter never swims.", ())
    draft = draft_of(translator, "The painter never swims.", "en")
    assert (draft.text, draft.warnings) == ("Malarz nigdy nie pływa.", ())


@pytest.fixture
def numbered(household_with):
    return household_with(
        *(
            pair
            for number in (3, 17, 250)
            for pair in about_people(f"{{}} ma pokój nr {number}", f"{{}} has room No {number}")
        ),
        *about_people("{} nie ma pokoju", "{} has no room", 2),
    )


def test_the_no_of_a_number_is_no_negation(numbered):
    draft = draft_of(numbered, "The painter has room No 41.", "en")
    assert (draft.text, draft.warnings) == ("Malarz ma pokój nr 41.", ())
    draft = draft_of(numbered, "Malarz ma pokój nr 41.", "pl")
    assert (draft.text, draft.warnings) == ("The painter has room No 41.", ())


def test_a_negation_is_no_number_sign(numbered):
    draft = draft_of(numbered, "No painter has room No 41.", "en")
    assert (words(draft.text).count("nr"), negators(draft.text, "pl")) == (1, 1), draft.text


def test_an_idiom_that_translators_do_not_negate_is_left_so(household_with):
    translator = household_with(
        *about_people("{} śpi, prawda", "{} sleeps, is it not"),
        *about_people("{} pływa, prawda", "{} swims, is it not"),
    )
    draft = draft_of(translator, "The painter swims, is it not.", "en")
    assert (draft.text, draft.warnings) == ("Malarz pływa, prawda.", ())


def test_a_formula_is_not_negated_like_the_shorter_phrase_in_it(household_with):
    translator = household_with(
        *about_people("{} nie miał wyjścia", "{} did not have an exit"),
        *about_people("Dziś {} nie miał wyjścia", "Today {} did not have an exit"),
        *about_people("{} nie miał wyjścia i czekał", "{} had to wait"),
        *(
            pair
            for thing in THINGS
            for polish in ("{} miał czekać na ", "{} musiał czekać na ")
            for pair in about_people(polish + thing, "{} had to wait for " + THINGS[thing])
        ),
    )
    draft = draft_of(translator, "Malarz nie miał wyjścia i czekał.", "pl")
    assert draft.text == "The painter had to wait."
    assert marked(draft, "negation") == [("nie", None)]  # a formula may be meant literally
    draft = draft_of(translator, "Malarz nie miał wyjścia.", "pl")
    assert (draft.text, draft.warnings) == ("The painter did not have an exit.", ())


def test_a_negation_that_an_affix_translates_is_no_formula(translator_of):
    verbs = {"vidí": "see", "kupuje": "buy", "maluje": "paint", "myje": "clean", "nosí": "wear"}
    verbs |= {"hledá": "seek", "platí": "pay", "volá": "call", "zná": "know", "chce": "want"}
    people = {"lékař": "doctor", "kuchař": "cook", "pilot": "pilot", "malíř": "painter"}
    places = {"tady": "here", "tam": "there", "doma": "at home", "venku": "outside"}
    pairs = [
        (f"The {people[person]} is not {places[place]}.", f"Ten {person} není {place}.")
        for person, place in product(people, places)
    ]
    for (person, who), (verb, does) in product(people.items(), verbs.items()):
        pairs.append((f"The {who} does not {does} it.", f"Ten {person} to ne{verb}."))
        pairs.append((f"The {who} will {does} it.", f"Ten {person} to {verb}."))
    snapshot = translator_of(pairs, ("en", "cs")).index.snapshot()
    (negation,) = polarity_of(snapshot, 0).negations(tokenize("The doctor does not want that."))
    assert (negation.strength, negation.in_formula) == (99, False)


def test_a_negative_word_may_stand_for_a_negation(household_with):
    translator = household_with(
        *about_people("{} jest nieobecny", "{} is not present"),
        *about_people("{} był nieobecny", "{} was not present"),
        *about_people("{} jest obecny", "{} is present"),
    )
    draft = draft_of(translator, "Malarz jest nieobecny.", "pl")
    assert (draft.text, draft.warnings) == ("The painter is not present.", ())
    assert draft_of(translator, "Malarz był obecny.", "pl").text == "The painter was present."


def test_a_negation_that_the_index_cannot_say_is_marked(translator_of):
    translator = translator_of([(person, PEOPLE[person]) for person in PEOPLE])
    draft = draft_of(translator, "rolnik nie lekarz", "pl")
    assert marked(draft, "negation") == [("nie", None)]
    assert "nie" in words(draft.text)


def test_a_negator_counts_as_soon_as_it_is_added(translator_of):
    translator = translator_of(about_people("{} śpi", "{} sleeps") * 20)
    translator.add([("Kot nie pływa.", "A cat does not swim."), ("Nie.", "No.")])
    assert negators(draft_of(translator, "Rolnik nie śpi.", "pl").text, "en") == 1
