import random

import pytest

from tests.shared import needs_shared, shared_lines
from tests.translator.methods.test_citation import invented_pairs
from translator.queries.glossary import build_glossary

THINGS = {"umowy": "contract", "ustawy": "act", "metody": "method", "systemu": "system"}


def entries_of(translator, side=0, text=None):
    return build_glossary(translator.index.snapshot(), side, limit=200, text=text)


@pytest.fixture
def inflected(translator_of):
    chance, pairs = random.Random(2), invented_pairs()
    for polish, english in chance.choices(sorted(THINGS.items()), k=60):
        pairs += [
            (f"Dla {polish} nie ma kwoty ryczałtowej.", f"For the {english} there is no lump sum."),
            (f"Nie ma {polish}: nożyczki.", f"There is no {english}: scissors."),
        ]
    return translator_of(pairs)


def test_both_sides_are_cited_in_dictionary_forms(inflected):
    forward = {entry.source: entry.target for entry in entries_of(inflected)}
    backward = {entry.source: entry.target for entry in entries_of(inflected, 1)}
    assert forward["kwota ryczałtowa"] == "lump sum"
    assert backward["lump sum"] == "kwota ryczałtowa"
    assert (forward["nożyczki"], backward["scissors"]) == ("scissors", "nożyczki")


def test_the_inflections_of_a_term_are_one_entry(inflected):
    (entry,) = (entry for entry in entries_of(inflected) if entry.source.startswith("dokument"))
    words = " ".join(pair.first for pair in inflected.index.snapshot().pairs()).lower()
    assert (entry.source, entry.target) == ("dokument", "document")
    assert entry.occurrences == words.count("dokument")


def test_a_text_gets_the_dictionary_forms_of_its_terms(inflected):
    entries = entries_of(inflected, text="Brak kwoty ryczałtowej.")
    assert [(entry.source, entry.target) for entry in entries] == [("kwota ryczałtowa", "lump sum")]


@needs_shared
def test_legal_terms_are_whole(translator_of):
    lines = (shared_lines(f"legal/train.{language}.gz") for language in ("pl", "en"))
    entries = entries_of(translator_of(list(zip(*lines, strict=True))))
    found = {entry.source: entry.target for entry in entries}
    assert len(found) == len(entries)
    assert found["konglomerat finansowy"] == "financial conglomerate"
    assert found["statek rybacki"] == "fishing vessel"
    pieces = ("amended by", "having regard", "listed in", "shall")
    assert not [target for target in found.values() if any(piece in target for piece in pieces)]
