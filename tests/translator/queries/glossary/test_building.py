import random

import pytest

from tests.shared import needs_shared, shared_lines
from translator.errors import OptionError
from translator.queries.glossary import build_glossary, building, sample

NOUNS = [
    ("umowa", "contract"),
    ("podatek", "tax"),
    ("statek", "vessel"),
    ("rynek", "market"),
    ("zezwolenie", "permit"),
    ("sprawozdanie", "report"),
    ("pracodawca", "employer"),
    ("towary", "goods"),
    ("wniosek", "request"),
    ("budżet", "budget"),
    ("urząd celny", "customs office"),
    ("papiery wartościowe", "securities"),
]
VERBS = [("obejmuje", "covers"), ("zmienia", "changes"), ("wyklucza", "excludes")]
PREPOSITIONS = [("w", "in"), ("dla", "for"), ("z", "with")]


@pytest.fixture
def invented(translator_of):
    chance = random.Random(1)
    pairs = []
    for _ in range(600):
        (a, b, c), verb = chance.sample(NOUNS, 3), chance.choice(VERBS)
        link = chance.choice(PREPOSITIONS)
        polish = f"{a[0]} {link[0]} {b[0]} {verb[0]} {c[0]}."
        pairs.append((polish, f"the {a[1]} {link[1]} the {b[1]} {verb[1]} the {c[1]}."))
    return translator_of([*pairs, *NOUNS])


def terms(translator, side=0, limit=100, text=None):
    entries = build_glossary(translator.index.snapshot(), side, limit=limit, text=text)
    return [(it.source, it.target) for it in entries]


def test_planted_terms_are_found_without_function_words_or_parts(invented):
    found = terms(invented)
    assert set(NOUNS) <= set(found)
    assert not {it for it, _ in found} & {"w", "dla", "z", "urząd", "celny", "papiery"}
    assert ("customs office", "urząd celny") in terms(invented, side=1)


def test_a_shorter_glossary_is_the_start_of_a_longer_one(invented):
    entries = build_glossary(invented.index.snapshot(), 0, limit=100)
    assert build_glossary(invented.index.snapshot(), 0, limit=3) == entries[:3]
    assert [it.score for it in entries] == sorted((it.score for it in entries), reverse=True)


def test_a_text_gets_its_own_terms_only(invented):
    found = terms(invented, text="Urząd celny bada, czy podatek jest w porządku.")
    assert set(found) == {("urząd celny", "customs office"), ("podatek", "tax")}
    assert terms(invented, text="") == terms(invented, text="12 xyzzy") == []


def test_a_sample_is_bounded_but_holds_the_rare_words_of_a_text(invented, monkeypatch):
    invented.add([("lotnisko", "airport"), *((f"{a} lotnisko", f"{b} airport") for a, b in NOUNS)])
    monkeypatch.setattr(sample, "_MOST_TOKENS", 3000)
    drawn = sample.draw_sample(invented.index.snapshot(), 0)
    assert 2000 < sum(len(it.words) for it in drawn.columns) < 4000
    assert terms(invented, text="lotnisko") == [("lotnisko", "airport")]


def test_counts_are_those_of_the_live_pairs(invented):
    index = invented.index
    index.remove(query="podatek", language="pl")
    live = [it.first for it in index.snapshot().pairs()]
    counts = {it.source: it.occurrences for it in build_glossary(index.snapshot(), 0, limit=100)}
    assert "podatek" not in counts
    assert counts["urząd celny"] == sum(it.count("urząd celny") for it in live)
    assert terms(invented, text="podatek") == []


@pytest.mark.parametrize("pairs", [[], [("kot", "cat")], [("1 2", "1, 2")]])
def test_a_corpus_without_repeated_words_has_no_terms(translator_of, pairs):
    assert terms(translator_of(pairs)) == []


def test_limits_are_refused(invented):
    with pytest.raises(OptionError, match="1 or more"):
        terms(invented, limit=0)
    with pytest.raises(OptionError, match="in parts"):
        terms(invented, text=" " * (building.MOST_CHARACTERS + 1))


@needs_shared
def test_legal_terms(translator_of):
    lines = (shared_lines(f"legal/train.{it}.gz") for it in ("pl", "en"))
    found = terms(translator_of(list(zip(*lines, strict=True))), side=1)
    assert {("entry into force", "wejście w życie"), ("Commission", "Komisja")} <= set(found)
    edges = {it.lower().split()[at] for pair in found for it in pair for at in (0, -1)}
    assert not edges & {"the", "of", "in", "to", "and", "shall", "w", "z", "do", "na", "się"}
    assert sum(it.lower().startswith("member state") for it, _ in found) == 1
