"""Terms in every inflection. The small corpora are model-written."""

import shutil
from itertools import product

import pytest

from indexer import index_files
from tests.shared import SHARED, needs_shared
from tests.translator.pipeline.small_corpus import draft_of
from translator import Translator


def with_terms(translator, folder, *entries):
    shutil.copytree(translator.index.folder, folder / "with-terms")
    rows = (translator.index.snapshot().languages, *entries)
    file = folder / "terms.tsv"
    file.write_text("".join("\t".join(row) + "\n" for row in rows), "utf-8")
    index_files(folder / "with-terms", [file], terms=True)
    return Translator(folder / "with-terms")


def term_warnings(draft):
    return [warning for warning in draft.warnings if warning.kind == "term"]


@pytest.fixture(scope="module")
def termed(sample, tmp_path_factory):
    return with_terms(
        sample,
        tmp_path_factory.mktemp("terms"),
        ("umowa", "covenant"),
        ("państwo członkowskie", "club country"),
        ("koszty", "outlays"),
        ("informatyka", "IT"),
    )


@pytest.mark.parametrize(
    ("text", "wording"),
    [
        ("Sąd zna treść umowy.", "covenant"),
        ("Najemca podpisał umowę w terminie.", "covenant"),
        ("Komisja informuje państwa członkowskie o tym terminie.", "club countries"),
        ("Sąd pomaga państwu członkowskiemu.", "club country"),
        ("Najemca ponosi koszty.", "outlays"),
    ],
)
def test_a_term_is_used_for_each_inflection_of_its_source(termed, text, wording):
    draft = draft_of(termed, text, "pl")
    assert wording in draft.text.lower()
    assert term_warnings(draft) == []


def test_the_target_is_inflected_to_fit(termed):
    assert "umowy" in termed.translate("The parties to the covenant are liable.", source="en")


def test_another_word_with_the_same_start_is_no_term(termed):
    assert "covenant" not in termed.translate("Kara umowna jest wysoka.", source="pl")


def test_an_acronym_needs_its_capitals(termed):
    assert "informatyk" in termed.translate("The company needs IT.", source="en")
    draft = draft_of(termed, "The company needs it.")
    assert "informatyk" not in draft.text
    assert term_warnings(draft) == []


def test_a_verb_stays_a_verb_and_a_warning_says_so(sample, tmp_path):
    termed = with_terms(sample, tmp_path, ("zgłoszenie", "submit"))
    draft = draft_of(termed, "The tenant must submit a report.")
    assert "przedłożyć" in draft.text
    [warning] = term_warnings(draft)
    assert draft.source[slice(*warning.source_span)] == "submit"
    assert "“zgłoszenie”" in warning.message


def test_a_stored_sentence_without_the_term_gets_a_warning(termed):
    draft = draft_of(termed, "Kupujący ponosi koszty transportu.", "pl")
    assert draft.text == "The buyer bears the costs of transport."
    assert [warning.message for warning in term_warnings(draft)] == [
        "The term “outlays” was not used for “koszty”."
    ]


def test_a_term_changes_no_sentence_that_lacks_it(sample, termed):
    texts = ["Wykonawca ponosi odpowiedzialność.", "Sąd może wydać decyzję w tym terminie."]
    for text in texts:
        assert termed.translate(text, source="pl") == sample.translate(text, source="pl")


def test_a_term_is_no_piece_of_another_word(translator_of, tmp_path):
    places = {"東京都": "Tokyo", "大阪": "Osaka", "奈良": "Nara", "学校": "school"}
    verbs = {"行く": "goes to", "住む": "lives in", "着く": "arrives in", "戻る": "returns to"}
    people = {"彼": "He", "母": "Mother", "トム": "Tom"}
    pairs = [
        (f"{who}は{place}に{verb}。", f"{people[who]} {verbs[verb]} {places[place]}.")
        for who, place, verb in product(people, places, verbs)
        if (place, verb) != ("東京都", "行く")
    ]
    japanese = translator_of([*pairs, *places.items()], ("ja", "en"))
    termed = with_terms(japanese, tmp_path, ("京都", "Kyoto"))
    assert termed.translate("彼は東京都に行く。", source="ja").endswith(" to Tokyo.")
    assert termed.translate("彼は京都に行く。", source="ja").endswith(" to Kyoto.")


@pytest.mark.parametrize(
    ("text", "expected"),
    [("Komisja", "Commission"), ("państwa członkowskie", "Member States"), ("najemca", "tenant")],
)
def test_a_term_alone_comes_back_bare(sample, text, expected):
    assert sample.translate(text, source="pl") == expected
    assert sample.lookup(text, source="pl").translations[0].text == expected


def test_an_unknown_word_is_read_as_its_dictionarys_relative(translator_of):
    nouns = {"psy": "dogs", "koty": "cats", "domy": "houses"}
    verbs = {"Widzę": "I see", "Mam": "I have", "Lubię": "I like"}
    pairs = [(f"{v} {n}.", f"{verbs[v]} {nouns[n]}.") for v, n in product(verbs, nouns)]
    draft = draft_of(translator_of(pairs), "Widzę pies.", "pl")
    assert draft.text == "I see dogs."
    assert [warning.kind for warning in draft.warnings] == ["guess"]


@needs_shared
def test_terms_in_the_legal_corpus(tmp_path):
    index_files(tmp_path / "law", (SHARED / "data/legal").glob("train.*"), languages=("pl", "en"))
    law = Translator(tmp_path / "law")
    bare = {"Komisja": "Commission", "rynek wewnętrzny": "internal market", "wniosek": "proposal"}
    assert {text: law.translate(text, source="pl") for text in bare} == bare
    assert law.translate("Directive", source="en") == "Dyrektywa"
    entries = ("właściwy organ", "responsible body"), ("pozwolenie", "permit")
    termed = with_terms(law, tmp_path, *entries)
    assert "responsible body" in termed.translate("decyzja właściwego organu", source="pl")
    final = termed.translate("Decyzja właściwego organu jest ostateczna.", source="pl")
    assert final.endswith("ecision of the responsible body is final.")
    assert termed.lookup("właściwy organ", source="pl").translations[0].text == "responsible body"
    assert termed.translate("the holder of the permit", source="en").endswith(" pozwolenia")
    assert "pozwoleni" not in termed.translate("shall permit", source="en")
