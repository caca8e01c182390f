"""Amounts stay whole, and brackets, quotes and operators stay as they were."""

import re
import shutil
from pathlib import Path

import pytest

from tests.translator.methods.phrase.drafts import brackets, draft_of, is_paired, words
from tests.translator.methods.phrase.household import about_people, household_pairs
from translator import Translator

FORMAT_1 = Path(__file__).parents[3] / "indexer" / "living" / "stored" / "format-1"
PRICES = [
    pair
    for price in (5, 40, 300)
    for pair in about_people(f"{{}} płaci {price} EUR", f"{{}} pays EUR {price}")
]


@pytest.mark.parametrize("space", [" ", "\u00a0", "\u202f", "\u2009"])
@pytest.mark.parametrize("is_old", [False, True])
def test_an_amount_moves_as_one(tmp_path, space, is_old):
    if is_old:
        translator = Translator(shutil.copytree(FORMAT_1, tmp_path / "index"))
    else:
        translator = Translator.create(tmp_path / "index", ("pl", "en"))
    translator.add([*household_pairs(), *PRICES])
    for amount in ("150 000", "2 500 000"):
        text = draft_of(translator, f"Malarz płaci {amount.replace(' ', space)} EUR.", "pl").text
        digits = amount.replace(" ", r"[\s,]?")
        assert re.fullmatch(rf"The painter pays (EUR {digits}|{digits} EUR)\.", text)
        assert is_old or "pays EUR" in text


@pytest.mark.parametrize(
    ("stored", "text", "kept"),
    [
        (("{} ma - 4", "{} has 4"), "Malarz ma -7.", "-7"),
        (("{} ma 4", "{} has 4"), "Malarz ma −7.", "−7"),
        (("{} ma $4", "{} has 4"), "Malarz ma $300.", "$300"),
        (("{} ma 4 €", "{} has 4"), "Malarz ma 300 €.", "€"),
        (("{} ma 4%", "{} has 4"), "Malarz ma 25%.", "25%"),
        (("{} ma 4 kg", "{} has 4"), "Malarz ma 25 kg.", "25 kg"),
    ],
)
def test_a_sign_or_unit_that_translators_dropped_is_kept(household_with, stored, text, kept):
    translator = household_with(
        *about_people(*stored, 2), *about_people("{} ma auto", "{} has cars")
    )
    assert kept in draft_of(translator, text, "pl").text


def test_the_half_of_the_day_is_kept(household_with):
    translator = household_with(
        *about_people("{} śpi o 4", "{} sleeps at 4"),
        *about_people("{} je o 6", "{} eats at 6 p.m.", 2),
    )
    assert "7 p.m." in draft_of(translator, "The painter eats at 7 p.m.", "en").text


def test_a_time_is_no_year(household_with):
    translator = household_with(
        *about_people("{} pracuje od 1990 do 1995 roku", "{} works from 1990 to 1995"),
        *about_people("{} śpi do 2001 roku", "{} sleeps to 2001"),
        *about_people("{} idzie od okno do auto", "{} walks from windows to cars"),
    )
    assert draft_of(translator, "The painter works from 14:30 to 18:00.", "en").text == (
        "Malarz pracuje od 14:30 do 18:00."
    )
    assert draft_of(translator, "The painter works from 1971 to 1984.", "en").text == (
        "Malarz pracuje od 1971 do 1984 roku."
    )


@pytest.fixture
def careless(household_with):
    """Its translators dropped, added and changed marks."""
    return household_with(
        *about_people("{} lubi auto (i okno)", "{} likes cars and windows"),
        *about_people("{} myje okno i auto", "{} cleans windows (and cars)"),
        *about_people("{} maluje (okno)", "{} paints windows"),
        *about_people("{} widzi „auto”", "{} sees cars"),
        *about_people("{} kupuje „lustro”", "{} buys “mirrors”"),
        *about_people("{} ma <= 5", "{} has 5", 2),
        *about_people("{} ma 2 × 3", "{} has 2 + 3", 2),
    )


@pytest.mark.parametrize(
    "text",
    [
        "Malarz lubi auto (i okno).",
        "Malarz lubi auto i okno.",
        "Malarz myje okno i auto.",
        "Malarz [lubi (auto) i okno].",
        "(Malarz lubi auto) (i okno).",
        "Malarz lubi auto (i okno.",
        "Malarz lubi auto i okno).",
        "Malarz maluje (okno).",
    ],
)
def test_a_draft_has_the_brackets_of_its_source(careless, text):
    assert brackets(draft_of(careless, text, "pl").text) == brackets(text)


def test_brackets_hold_the_translation_of_what_they_held(careless):
    assert draft_of(careless, "Malarz lubi auto (i okno).", "pl").text == (
        "The painter likes cars (and windows)."
    )


@pytest.mark.parametrize(
    "formula",
    [
        *("<= 5", ">= 5", "< 5", "2 × 3", "2 + 3 = 5", "[(356 – x) × 75]", "4 ± 1", "8 / 2"),
        *("2 === 3", "2 !== 3", "2 <=> 3", "2 <-> 3", "2 --> 3"),
    ],
)
def test_operators_stay(careless, formula):
    assert draft_of(careless, f"Malarz ma {formula}", "pl").text == f"The painter has {formula}"


@pytest.mark.parametrize("quoted", ["„auto”", '"auto"', "«auto»", "“auto”", "'auto'", "‘auto’"])
def test_quotes_stay_a_pair_in_the_style_of_the_target(careless, quoted):
    assert draft_of(careless, f"Malarz widzi {quoted}.", "pl").text == "The painter sees “cars”."


def test_inner_quotes_differ_from_the_outer(careless):
    text = draft_of(careless, "„Malarz widzi 'auto' i okno”.", "pl").text
    assert re.fullmatch(r"“[\w ]+ 'cars' and windows”\.", text)


def test_an_apostrophe_is_no_quote(sample):
    text = draft_of(sample, "I don't know the 'new' name of the parties' agreement.", "en").text
    assert re.search(r"['\"„]now\w+['\"”]", text), text


def test_a_quotation_over_several_sentences_stays_paired(sample):
    text = draft_of(sample, "“Close the door!” he said. “Now. Try again.”", "en").text
    assert is_paired(text), text
    assert len(re.findall('["„“”]', text)) == 4


def test_a_corpus_of_mixed_styles_still_gives_a_pair(household_with):
    translator = household_with(
        *about_people("{} widzi „auto”", '{} sees “cars"'),
        *about_people("{} myje „okno”", "{} cleans “windows”", 2),
    )
    assert draft_of(translator, "Malarz widzi „okno”.", "pl").text == "The painter sees “windows”."


@pytest.fixture
def japanese(translator_of):
    things = {"tea": "お茶", "coffee": "コーヒー", "water": "水", "code": "コード", "milk": "牛乳"}
    frames = {
        "I use {}.": "私は{}を使う。",
        "I like {}.": "私は{}が好きだ。",
        'I like "{}".': "私は「{}」が好きだ。",
        "I use it ({}).": "私はそれ（{}）を使う。",
    }
    pairs = [
        (frame.format(thing), frames[frame].format(things[thing]))
        for frame in frames
        for thing in things
    ]
    return translator_of(pairs, ("en", "ja"))


@pytest.mark.parametrize("frame", ["{}", "I use {}.", "I like {}."])
def test_a_name_of_several_words_keeps_its_order_and_spaces(japanese, frame):
    text = draft_of(japanese, frame.format("Visual Studio Code"), "en").text
    assert "Visual Studio Code" in text


def test_marks_are_written_as_the_target_writes_them(japanese):
    text = draft_of(japanese, 'I use "tea" (milk).', "en").text
    assert "「お茶」" in text
    assert "（牛乳）" in text


def test_words_never_fuse(translator_of):
    pairs = [
        (f"{english} {noun}", f"{french}{translation}")
        for english, french in {"by": "d'ici ", "the": "l'", "of": "d'"}.items()
        for noun, translation in {"winter": "hiver", "summer": "été", "autumn": "automne"}.items()
    ]
    translator = translator_of(pairs * 3, ("en", "fr"))
    for text in ("by now", "winter by now", "by 12 now", "summer now", "now winter"):
        assert "now" in words(draft_of(translator, text, "en").text)


def test_latin_words_from_an_unspaced_source_do_not_fuse(japanese):
    assert {"tea", "git", "12"} <= set(
        words(draft_of(japanese, "私はgitお茶12を使う。", "ja").text)
    )
