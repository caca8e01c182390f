"""Shortcuts, capitals, vowel marks and grouped numbers, from the stored pairs to the answers."""

import pytest

from indexer import Index
from translator import Translator

MENU = [
    ("_Open", "Ö_ffnen"),
    ("Sa_ve", "Spei_chern"),
    ("E&xit", "Be&enden"),
    ("~Print", "~Drucken"),
    ("_mark", "mar_kieren"),
    ("the folder", "den Ordner"),
    ("the picture", "das Bild"),
    ("the _eBook", "das e_Book"),
    ("Set max_size", "Setze max_size"),
]


def translator_of(folder, languages, pairs):
    Index.create(folder, languages).add(pairs * 3)
    return Translator(folder)


@pytest.fixture(scope="module")
def menu(tmp_path_factory):
    return translator_of(tmp_path_factory.mktemp("menu"), ("en", "de"), MENU)


@pytest.mark.parametrize("method", ["phrase", "window", "word"])
@pytest.mark.parametrize(
    ("verb", "expected"),
    [("Open", "Öffnen"), ("Save", "Speichern"), ("Exit", "Beenden"), ("Print", "Drucken")],
)
def test_words_are_learnt_whole_from_labels(menu, method, verb, expected):
    draft = menu.translate(f"{verb} the folder", source="en", method=method)
    assert draft.title() == f"{expected} Den Ordner"


def test_a_translation_shows_that_a_lower_case_word_has_a_shortcut(menu):
    assert menu.translate("mark the picture", source="en").lower() == "markieren das bild"
    assert menu.translate("Set file_name", source="en") == "Setze file_name"


@pytest.mark.parametrize(("english", "german"), MENU)
def test_a_label_comes_back_as_it_is_stored(menu, english, german):
    assert menu.translate(english, source="en") == german
    assert menu.translate(german, source="de") == english
    assert menu.index.remove(pair=(english, german), dry_run=True).pairs == 3


@pytest.mark.parametrize(
    ("phrase", "translation", "stored"),
    [
        ("open", "Öffnen", "Ö_ffnen"),
        ("save", "Speichern", "Spei_chern"),
        ("ebook", "eBook", "e_Book"),
    ],
)
def test_lookup_shows_whole_words_and_marks_them_in_the_pair(menu, phrase, translation, stored):
    best = menu.lookup(phrase, source="en").translations[0]
    assert best.text == translation
    assert best.examples[0].target[slice(*best.examples[0].target_span)] == stored


def test_a_stored_identifier_stays_one(tmp_path):
    pair = ("Set Max_size", "Setze Max_size")
    translator = translator_of(tmp_path, ("en", "de"), [pair])
    translator.add([("Max_size", "_Höchstgröße")])
    assert translator.index.remove(pair=pair, dry_run=True).pairs == 3


def test_a_shortcut_in_brackets_is_no_vocabulary(tmp_path):
    pairs = [("_Open", "開く(_O)"), ("_Close", "閉じる(_C)..."), ("now", "今")]
    translator = translator_of(tmp_path, ("en", "ja"), pairs)
    assert translator.translate("now open", source="en") == "今開く"


def test_turkish_capitals(tmp_path):
    pairs = [("invalid", "geçersiz"), ("light", "ışık"), ("Process", "İşlem")]
    translator = translator_of(tmp_path, ("en", "tr"), pairs)
    assert translator.translate("INVALID LIGHT", source="en") == "GEÇERSİZ IŞIK"
    assert translator.translate("GEÇERSİZ IŞIK", source="tr") == "INVALID LIGHT"
    assert translator.lookup("işlem", source="tr").occurrences == 3
    assert translator.search("İŞL*", source="tr").total == 3


def test_greek_capitals(tmp_path):
    translator = translator_of(tmp_path, ("en", "el"), [("new", "νέος"), ("user", "χρήστης")])
    assert translator.translate("NEW USER", source="en") == "ΝΕΟΣ ΧΡΗΣΤΗΣ"
    (draft,) = translator.stream(["ΝΕΟΣ ΧΡΗΣΤΗΣ"], source="el")
    assert (draft.text, draft.unknown) == ("NEW USER", ())
    assert translator.search("ΧΡΗΣΤΗΣ", source="el").total == 3


def test_arabic_is_read_without_its_marks_and_written_with_them(tmp_path):
    pairs = [("شكرًا", "thanks"), ("كتاب", "book"), ("\u200fقلم\u200f", "pen")]
    translator = translator_of(tmp_path, ("ar", "en"), pairs)
    plain = translator.translate("شكرا كتاب قلم 7", source="ar")
    assert plain.lower() == "thanks book pen 7"
    for text in (
        "شُكْرًا كِتَاب قَلَم 7",
        "شكرا كتـــاب قلم 7",
        "\u200fشكرا \u202bكتاب\u202c قلم \u200e7",
    ):
        assert translator.translate(text, source="ar") == plain
    assert translator.translate("thanks pen", source="en") == "شكرًا قلم"


@pytest.mark.parametrize("query", ["150 000", '"150\u202f000 zł"', "kara 150\u00a0000"])
def test_a_grouped_number_is_found_with_any_space(tmp_path, query):
    pairs = [
        ("kara 150\u00a0000 zł", "a fine of PLN 150,000"),
        ("kara 150 zł", "a fine of PLN 150"),
    ]
    translator = translator_of(tmp_path, ("pl", "en"), pairs)
    found = translator.search(query, source="pl")
    assert {hit.source for hit in found.hits} == {pairs[0][0]}
    assert translator.lookup("150 000", source="pl").translations[0].text == "150,000"
