"""The judge of `scripts/benchmark terms`."""

from collections import Counter

import pytest

from benchmarks.data import Task
from benchmarks.terms.labels import LabelledTerm, labelled_terms
from benchmarks.terms.oracle import is_bare, is_dictionary_form
from benchmarks.terms.termbase import draw_termbase, occurrences
from translator import Draft


def test_the_terms_are_distinct_and_evenly_split():
    terms = labelled_terms()
    assert Counter(term.split for term in terms) == {"dev": 100, "test": 100}
    assert len({(term.task, term.text) for term in terms}) == 200


@pytest.mark.parametrize(
    ("output", "answer", "language", "bare", "cited"),
    [
        ("The Commission", "commission", "en", True, True),
        ("third countries", "third country", "en", True, False),
        ("Commission of the", "commission", "en", False, False),
        ("budget.", "budget", "en", False, False),
        ("the", "treaty", "en", False, False),
        ("", "treaty", "en", False, False),
        ("środki", "środek", "pl", True, False),
        ("osoby fizycznej", "osoba fizyczna", "pl", True, False),
        ("w umowie", "umowa", "pl", False, False),
        ("umowny", "umowa", "pl", False, False),
    ],
)
def test_an_answer_is_judged(output, answer, language, bare, cited):
    assert is_bare(output, [answer], language) == bare
    assert is_dictionary_form(output, [answer], language) == cited


def test_the_termbase_takes_attested_wordings_and_no_side_twice():
    def noun(source, target, text, *answers):
        return LabelledTerm(Task("legal", source, target), "dev", "noun", text, answers)

    pairs = [("tej umowy", "this agreement")] * 5 + [("w umowach", "in contracts")] * 3
    pairs += [("ceny", "prices")] * 4 + [("rynek", "market")] * 2
    terms = [
        noun("pl", "en", "umowa", "deal", "contract", "agreement"),
        noun("en", "pl", "contract", "umowa"),
        noun("en", "pl", "price", "cena"),
        noun("en", "pl", "market", "rynek"),
    ]
    usual, mixed = draw_termbase(terms, list(zip(*pairs, strict=True)))
    assert usual == [("umowa", "agreement"), ("cena", "price")]
    assert mixed == [("umowa", "contract"), ("cena", "price")]


def test_each_occurrence_counts_once_and_a_verb_is_none():
    entries = [("organ", "body"), ("właściwy organ", "authority"), ("stosowanie", "use")]
    draft = Draft("Właściwe organy, organ i organy stosują to.", "Authorities, a body and organs.")
    found = [
        (one.form, one.is_inflected, one.is_obeyed) for one in occurrences(entries, 0, draft, "")
    ]
    assert found == [
        ("właściwe organy", True, True),
        ("organ", False, True),
        ("organy", True, False),
    ]
