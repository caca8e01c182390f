"""The default variant, on a corpus in which articles outnumber every noun."""

from itertools import product

import pytest

from tests.indexer.building import build
from translator import Translator
from translator.methods.window import WindowMethod, WindowOptions
from translator.methods.window.seams import without_repeats
from translator.methods.window.spans import Span

SUBJECTS = {
    "Komisja": "Commission",
    "Trybunał Sprawiedliwości": "Court of Justice",
    "państwa członkowskie": "Member States",
    "urząd": "office",
    "sąd": "court",
    "Europejski Bank Centralny Rozwoju": "European Central Development Bank",
}
VERBS = {"bada": "examines", "zmienia": "amends", "odrzuca": "rejects", "nie zna": "does not know"}
OBJECTS = [
    ("umowa", "agreement"),
    ("umowa", "agreement"),
    ("umowa", "contract"),
    ("wniosek", "proposal"),
    ("rynek wewnętrzny", "internal market"),
    ("plan", "plan"),
    ("budżet", "budget"),
]
PAIRS = [
    (f"Dziś {subject} {verb} {thing}.", f"Today the {SUBJECTS[subject]} {VERBS[verb]} the {name}.")
    for subject, verb, (thing, name) in product(SUBJECTS, VERBS, OBJECTS)
]


@pytest.fixture(scope="module")
def snapshot(tmp_path_factory):
    return build(tmp_path_factory.mktemp("index"), PAIRS[::2], PAIRS[1::2])


def translated(snapshot, text, side=0, **options):
    settings = WindowOptions(**{"variant": "weighted", **options})
    return WindowMethod(snapshot, side, settings).translate([text])[0].text


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ("Komisja", "Commission"),
        ("umowa", "agreement"),
        ("Umowa", "Agreement"),
        ("UMOWA", "AGREEMENT"),
        ("rynek wewnętrzny", "internal market"),
        ("Trybunał Sprawiedliwości", "Court of Justice"),
        ("państwa członkowskie", "Member States"),
        ("PAŃSTWA CZŁONKOWSKIE", "MEMBER STATES"),
        ("Europejski Bank Centralny Rozwoju", "European Central Development Bank"),
        ("budżet plan", "budget plan"),
    ],
)
def test_a_term_comes_back_bare_and_in_its_own_case(snapshot, term, expected):
    assert translated(snapshot, term) == expected


def test_raw_counts_still_choose_the_article_in_the_published_variants(snapshot):
    for variant in ("original", "fixed", "extended"):
        assert translated(snapshot, "Komisja", variant=variant) == "The"


def test_it_is_the_default(snapshot):
    assert WindowMethod(snapshot, 0).translate(["Komisja"])[0].text == "Commission"
    translator = Translator(snapshot.folder)
    for options in ({}, {"list_length": 3}):
        text = translator.translate("Komisja", source="pl", method="window", options=options)
        assert text == "Commission"


@pytest.mark.parametrize("length", [1, 3, 8])
def test_the_list_length_limits_the_candidates_and_keeps_their_order(snapshot, length):
    def candidates(kept):
        options = WindowOptions(variant="weighted", list_length=kept)
        return WindowMethod(snapshot, 0, options).steps("rynek wewnętrzny")[-1].candidates

    listed = candidates(length)
    assert len(listed) == length
    assert listed == candidates(12)[:length]
    assert sorted(listed, key=lambda candidate: -candidate.score) == list(listed)


def test_a_sentence_gains_articles_one_way_and_loses_them_the_other(snapshot):
    polish, english = "Dziś urząd odrzuca plan.", "Today the office rejects the plan."
    assert translated(snapshot, polish) == english
    assert translated(snapshot, english, side=1) == polish


def test_a_negator_is_kept(snapshot):
    assert "not" in translated(snapshot, "Dziś sąd nie zna plan.").split()
    assert "nie" in translated(snapshot, "Today the court does not know the plan.", 1).split()


def test_a_text_never_loses_all_of_its_words(snapshot):
    assert any(map(str.isalpha, translated(snapshot, "The!", side=1)))


def test_half_a_word_is_no_candidate(tmp_path):
    pairs = [(f"{n} sings today", f"{n} chante aujourd'hui") for n in ("Ann", "Bob", "Eve")] * 3
    pairs += [(f"{n} sings", f"{n} chante") for n in ("Ann", "Bob", "Eve")] * 3
    snapshot = build(tmp_path / "index", pairs, languages=("en", "fr"))
    assert translated(snapshot, "today") == "aujourd'hui"


def test_removed_pairs_give_no_candidates(tmp_path):
    pairs = [("stary dom", "secret"), ("stary", "old"), ("dom", "house")]
    snapshot = build(tmp_path / "index", pairs, removed=[0])
    assert translated(snapshot, "stary dom") == "old house"


def test_only_what_the_input_does_not_repeat_is_written_once():
    def spans(*candidates):
        return [
            Span(at, at + 1, [(words, 1.0)] if words else []) for at, words in enumerate(candidates)
        ]

    assert list(without_repeats(spans((5, 6), (6, 7), (7,)), "abc")) == [(5, 6), (7,), ()]
    assert list(without_repeats(spans((5,), (5,)), "aa")) == [(5,), (5,)]
    assert list(without_repeats(spans((5,), (), (5,)), "abc")) == [(5,), (), (5,)]
