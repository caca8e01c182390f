"""Lookup by meaning, on small corpora written for the purpose."""

import json
import subprocess
import sys
from itertools import product

import pytest
from click.testing import CliRunner

from indexer import index_files
from tests.translator.server.serving import serving
from translator import Translator
from translator.cli.lookup import command
from translator.methods.meanings.finding import find_meanings

# The nominative, genitive and locative, and the English.
NOUNS = [
    ("umowa", "umowy", "umowie", "contract"),
    ("zamówienie", "zamówienia", "zamówieniu", "contract"),
    ("ustawa", "ustawy", "ustawie", "statute"),
    ("decyzja", "decyzji", "decyzji", "decision"),
    ("raport", "raportu", "raporcie", "report"),
    ("projekt", "projektu", "projekcie", "draft"),
]
ENDS = [("istnieje", "exists"), ("obowiązuje", "applies"), ("wygasa", "expires")]
HEADS = [("treść", "content"), ("data", "date"), ("cel", "aim")]
PAIRS = [
    pair
    for (plain, of, within, noun), (verb, does), (head, part) in product(NOUNS, ENDS, HEADS)
    for pair in (
        (f"Dziś {plain} {verb}.", f"Today the {noun} {does}."),
        (f"{head.capitalize()} {of} {verb}.", f"The {noun} {part} {does}."),
        (f"{head.capitalize()} w {within} {verb}.", f"The {part} in the {noun} {does}."),
    )
]
PAIRS += [
    ("Umowy istnieją.", "The contracts exist."),
    ("Ustawy istnieją.", "The statutes exist."),
    ("Treść ustaw istnieje.", "The content of the statutes exists."),
    ("Cel ustaw wygasa.", "The aim of the statutes expires."),
    ("Cel faktury wygasa.", "The aim of the invoice expires."),
    ("Data w fakturze istnieje.", "The date in the invoice exists."),
    ("Data siły wyższej istnieje.", "The date of force majeure exists."),
    ("Cel siły wyższej wygasa.", "The aim of force majeure expires."),
]


@pytest.fixture(scope="module")
def law(tmp_path_factory):
    translator = Translator.create(tmp_path_factory.mktemp("law"), ("pl", "en"))
    translator.add(PAIRS)
    return translator


def entries(translator, phrase, source, **options):
    found = translator.lookup(phrase, source=source, **options)
    return {
        entry.text: {form.text: form.count for form in entry.forms} for entry in found.translations
    }


def first(translator, phrase, source):
    return translator.lookup(phrase, source=source).translations[0].text


def shell(translator, *arguments):
    result = CliRunner().invoke(command, [str(translator.index.folder), *arguments])
    assert result.exit_code == 0, result.output
    return result.output


def test_inflections_are_one_entry(law):
    assert entries(law, "contract", "en") == {
        "umowa": {"umowa": 9, "umowy": 9, "umowie": 9},
        "zamówienie": {"zamówienie": 9, "zamówienia": 9, "zamówieniu": 9},
    }
    best = law.lookup("contract", source="en").translations[0]
    assert (best.count, best.share) == (27, 0.5)


def test_a_dictionary_form_need_not_occur(law):
    assert entries(law, "invoice", "en") == {"faktura": {"faktury": 1, "fakturze": 1}}


def test_all_the_forms_decide_the_capitals(translator_of):
    pairs = [("Kot", "Cat")] * 5 + [("kota", "cat"), ("kotem", "cat")]
    assert first(translator_of(pairs), "cat", "en") == "kot"


def test_a_plural_gets_a_plural(law):
    assert first(law, "statutes", "en") == "ustawy"
    assert first(law, "statute", "en") == "ustawa"


def test_a_genitive_is_not_taken_for_a_plural(law):
    assert first(law, "ustawy", "pl") == "statute"
    assert first(law, "ustaw", "pl") == "statutes"


def test_a_phrase_with_a_preposition_keeps_its_case(law):
    assert first(law, "in the report", "en") == "w raporcie"


def test_forms_are_listed_by_themselves_on_request(law):
    listed = entries(law, "report", "en", forms=True)
    assert listed == {form: {form: 9} for form in ("raport", "raportu", "raporcie")}
    assert "raporcie (9)\n" in shell(law, "report", "--from", "en", "--forms")
    with serving({"law": law}) as client:
        for forms, texts in (("true", set(listed)), ("false", {"raport"})):
            found = client.get("/api/law/lookup", q="report", source="en", forms=forms).json
            assert {entry["text"] for entry in found["translations"]} == texts


def test_the_command_shows_the_forms_beneath_their_entry(law):
    lines = shell(law, "report", "--from", "en", "--examples", "0").splitlines()
    assert lines[2] == "100%  raport (27)"
    assert sorted(lines[3].strip().split(", ")) == ["raporcie (9)", "raport (9)", "raportu (9)"]


@pytest.mark.parametrize("phrase", ["siła wyższa", "sila wyzsza", "Siłą wyższą"])
def test_a_phrase_is_found_through_its_inflections(law, phrase):
    found = json.loads(shell(law, phrase, "--from", "pl", "--json"))
    assert (found["phrase"], found["inflected"], found["occurrences"]) == (phrase, True, 2)
    assert found["forms"] == [{"text": "siły wyższej", "occurrences": 2}]
    assert found["translations"][0]["text"] == "force majeure"
    assert "Found through its inflections: siły wyższej (2)" in shell(law, phrase, "--from", "pl")


def test_a_misspelling_is_no_inflection(law):
    found = law.lookup("ustawaa", source="pl")
    assert (found.occurrences, found.inflected, found.suggestions[0]) == (0, False, "ustawa")


def test_a_rare_form_that_exists_as_typed_wins(translator_of):
    translator = translator_of([("prawo", "law")] * 9 + [("prawa", "rights")])
    found = translator.lookup("prawa", source="pl")
    assert (found.inflected, found.occurrences, found.translations[0].text) == (False, 1, "rights")


def test_articles_and_elisions_do_not_split_a_meaning(translator_of):
    pairs = [("l'accord", "deal"), ("un accord", "deal"), ("accord", "deal"), ("accords", "deal")]
    translator = translator_of(pairs * 3, ("fr", "en"))
    assert entries(translator, "deal", "en") == {"accord": {"accord": 9, "accords": 3}}


@pytest.mark.parametrize(
    ("languages", "forms", "negated"),
    [
        (("pl", "en"), ["zgodny", "zgodna"], ["niezgodny", "niezgodna"]),
        (("pl", "en"), ["zgodny", "zgodna"], ["nie zgodny"]),
        (("de", "en"), ["sinnvoll", "sinnvolle"], ["sinnlos", "sinnlose"]),
    ],
)
def test_a_negated_word_is_another_meaning(translator_of, languages, forms, negated):
    translator = translator_of([(form, "x") for form in forms * 2 + negated], languages)
    groups = [set(group) for group in entries(translator, "x", "en").values()]
    assert set(forms) in groups


def test_words_are_grouped_by_stem_where_there_is_no_dictionary(translator_of):
    nouns = {"বাড়ি": "house", "গাড়ি": "car", "নদী": "river"}
    pairs = [(stem + ending, noun) for stem, noun in nouns.items() for ending in ("", "র", "তে")]
    translator = translator_of([*pairs, *pairs, ("ঘর", "house")], ("bn", "en"))
    found = translator.lookup("house", source="en").translations
    assert [(len(entry.forms), entry.count) for entry in found] == [(3, 6), (1, 1)]
    assert found[0].text == min((form.text for form in found[0].forms), key=len)


@pytest.fixture(scope="module")
def phrasal(tmp_path_factory):
    """Each phrase is a whole pair, so that its prepositions are sure to be in its translation."""
    pairs = [("wniosek", "proposal from")] * 8 + [("wniosku", "proposal")] * 4
    pairs += [("szukać", "look for")] * 6 + [("patrzeć", "look")] * 8
    pairs += [("w dyrektywie", "directive")] * 6 + [("dyrektywa", "directive")] * 2
    pairs += [("zgodnie z", "in accordance with")] * 6 + [("przynajmniej", "at least")] * 6
    translator = Translator.create(tmp_path_factory.mktemp("phrasal"), ("pl", "en"))
    translator.add(pairs)
    return translator


@pytest.mark.parametrize(
    ("source", "phrase", "translation"),
    [
        ("pl", "wniosek", "proposal"),
        ("en", "directive", "dyrektywa"),
        ("pl", "szukać", "look for"),
        ("pl", "zgodnie z", "in accordance with"),
        ("pl", "przynajmniej", "at least"),
    ],
)
def test_only_a_dangling_preposition_is_trimmed(phrasal, source, phrase, translation):
    assert list(entries(phrasal, phrase, source)) == [translation]


def test_an_example_marks_the_trimmed_translation(phrasal):
    (example,) = phrasal.lookup("wniosek", source="pl").translations[0].examples
    assert (example.target, example.target_span) == ("proposal from", (0, 8))
    assert list(entries(phrasal, "wniosek", "pl", forms=True)) == ["proposal from"]


def test_a_verb_is_rather_translated_by_a_verb(translator_of):
    pairs = [("zapewnić", "assurance")] * 5 + [("zapewnić", "ensure")] * 4
    pairs += [("musimy", "we ensure"), ("aby", "to ensure"), ("ta", "the assurance")] * 2
    assert list(entries(translator_of(pairs), "zapewnić", "pl")) == ["ensure", "assurance"]


@pytest.mark.parametrize("phrase", ["ustawa", "ustawie", "ustawami"])
def test_a_term_comes_first_in_every_inflection(translator_of, tmp_path, phrase):
    translator = translator_of(PAIRS)
    (tmp_path / "terms.tsv").write_text("pl\ten\nustawa\tAct of Parliament\n", "utf-8")
    index_files(translator.index.folder, [tmp_path / "terms.tsv"], terms=True)
    own, usual = translator.lookup(phrase, source="pl").translations[:2]
    assert (own.text, own.own, own.examples[0].source) == ("Act of Parliament", True, "ustawa")
    assert (usual.text.removesuffix("s"), usual.own) == ("statute", False)
    marked = [
        line for line in shell(translator, phrase, "--from", "pl").split("\n") if "[your" in line
    ]
    assert len(marked) == 1
    assert "Act of Parliament" in marked[0]


def test_a_term_does_not_hide_the_corpus(translator_of):
    translator = translator_of(PAIRS)
    translator.correct("faktura", "bill", source="pl")
    assert list(entries(translator, "faktura", "pl")) == ["bill", "invoice"]


def test_a_correction_takes_the_counts_of_its_meaning(translator_of):
    translator = translator_of(PAIRS)
    translator.correct("contract", "kontrakt", source="en")
    translator.correct("contract", "zamówienie", source="en")
    found = translator.lookup("contract", source="en").translations
    assert (found[0].text, found[0].own, found[0].count) == ("zamówienie", True, 28)
    assert [entry.text for entry in found if entry.own] == ["zamówienie"]


def test_a_nouns_term_does_not_cover_a_verb(translator_of):
    translator = translator_of([("dozwolone", "permitted")])
    translator.correct("permit", "pozwolenie", source="en")
    for phrase, is_covered in (("permits", True), ("permitted", False)):
        assert translator.lookup(phrase, source="en").translations[0].own is is_covered


def test_a_reflexive_verb_is_cited_whole(translator_of):
    pairs = [("Oni się śmieją.", "They laugh."), ("Śmiejemy się.", "We laugh.")]
    pairs += [("Ja się śmieję.", "I laugh."), ("Oni się boją.", "They fear.")]
    pairs += [("Oni śpią.", "They sleep."), ("Ja śpię.", "I sleep."), ("Śpimy.", "We sleep.")]
    assert first(translator_of(pairs * 2), "laugh", "en") == "śmiać się"


def test_a_removed_term_and_a_piece_of_one_are_not_the_users(translator_of):
    translator = translator_of(PAIRS)
    translator.correct("data ustawy", "enactment date", source="pl")
    translator.correct("raport", "memo", source="pl")
    translator.index.remove(pair=("raport", "memo"))
    for phrase in ("ustawy", "raport"):
        assert not any(entry.own for entry in translator.lookup(phrase, source="pl").translations)


def test_a_method_gets_the_same_answer_without_whoosh(law):
    meanings = find_meanings(law.index.snapshot(), 1, ["contract"]).ranked
    shown = law.lookup("contract", source="en").translations
    assert [(each.text, each.count) for each in meanings] == [(e.text, e.count) for e in shown]
    code = "import sys, translator.methods.meanings.finding; sys.exit('whoosh' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
