"""A large source must not drown a small one."""

from itertools import product

import pytest

from corpora import Pair
from indexer.writing import estimation
from translator.methods.phrase import method

ANIMALS = {"kot": "cat", "pies": "dog", "koń": "horse", "ptak": "bird", "lis": "fox"}
DOINGS = {"śpi": "sleeps", "je": "eats", "biega": "runs", "pije": "drinks"}
PLACES = {"hotel": "inn", "miasto": "town", "rynek": "market", "most": "bridge", "wieża": "tower"}
OFFERS = {"kusi": "tempts", "czeka": "waits", "lśni": "shines", "wita": "greets"}
TIMES = {"dziś": "today", "rano": "early", "znowu": "again", "teraz": "now"}


def sentences(file, *slots):
    for words in product(*(slot.items() for slot in slots)):
        yield Pair(*(" ".join(side) for side in zip(*words, strict=True)), file)


MEMORY = [
    *sentences("memory", ANIMALS, DOINGS),
    *sentences("memory", {"zamek": "lock"}, ANIMALS, {"je": "eats"}),
]
CRAWL = [*sentences("crawl", {"zamek": "castle"}, PLACES, OFFERS, TIMES)]


@pytest.fixture(autouse=True)
def small_sources_count(monkeypatch):
    monkeypatch.setattr(estimation, "_LEAST_DOMAIN_PAIRS", 10)


def test_a_word_is_counted_in_the_source_that_the_sentence_is_like(translator_of, monkeypatch):
    counts_alone = {"forward": 1, "phrases": 1}
    monkeypatch.setattr(method, "weights_for", lambda *_: counts_alone)
    translator = translator_of(MEMORY + CRAWL)
    like_memory, like_crawl = translator.stream(["pies śpi zamek", "most wita zamek"], source="pl")
    assert sorted(like_memory.text.split()) == ["dog", "lock", "sleeps"]
    assert sorted(like_crawl.text.split()) == ["bridge", "castle", "greets"]


def test_a_small_source_is_not_sampled_for_a_large_one(translator_of, monkeypatch):
    monkeypatch.setattr(estimation, "_MOST_SAMPLED_TOKENS", 100)  # the memory has 80 a language
    snapshot = translator_of(MEMORY + CRAWL).index.snapshot()
    statistics, english = snapshot.statistics, snapshot.vocabularies[1]
    own = statistics.language_model(1, domain=statistics.domains[0])
    # These sentences are all alike, so any that the model had missed would score lower.
    scores = [
        sum(own.scores([english.id_of(word) for word in pair.second.split()]))
        for pair in sentences("memory", ANIMALS, {"śpi": "sleeps", "pije": "drinks"})
    ]
    assert max(scores) - min(scores) < 0.2
