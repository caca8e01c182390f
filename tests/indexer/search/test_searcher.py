import pickle

import pytest

from corpora import LanguageError, Pair
from indexer.search.collecting import collect_hits
from indexer.search.ngram import NGram
from indexer.search.queries import parse_query
from indexer.search.scoring import matching_pairs
from indexer.search.searcher import open_searcher, suggest
from tests.indexer.building import build

FIRST = [
    Pair("Państwa członkowskie przyjmą art. 5", "Member States shall adopt Article 5", "law", 1),
    Pair("Kot i pies śpią w domu", "A cat and a dog sleep at home", "pets", 1),
    Pair("Tajny kod", "A secret code", "pets", 2),
]
SECOND = [Pair("Kot, kot!", "Cat, cat!", "pets", 3), Pair("Koc, art. 6", "猫が好き", "law", 2)]


@pytest.fixture(scope="module")
def snapshot(tmp_path_factory):
    folder = tmp_path_factory.mktemp("index")
    return build(folder, FIRST, SECOND, languages=("pl", "en-GB"), removed=[2])


def search(snapshot, text):
    return open_searcher(snapshot).search(parse_query(snapshot, 0, text))


@pytest.mark.parametrize(
    ("text", "pairs"),
    [
        ("KOT", {1, 3}),
        ('"państwa członkowskie"', {0}),
        ('"kot pies"~2', {1}),
        ("kot NOT pies", {3}),
        ("NOT kot", {0, 4}),
        ("kot ANDNOT (pies OR art)", {3}),
        ("Ko*", {1, 3, 4}),
        ("kos~", {1, 3, 4}),
        ("art AND 6", {4}),
        ("en-GB:dog OR origin:law", {0, 1, 4}),
        ("en-GB:猫が", {4}),
        ("en-GB:が猫", set()),
        ("tajny", set()),
    ],
)
def test_the_query_language(snapshot, text, pairs):
    assert set(matching_pairs(snapshot, 0, text)) == pairs


def test_hits_are_ranked_and_highlighted_without_pickle(snapshot, monkeypatch):
    for name in ("load", "loads"):
        monkeypatch.delattr(pickle, name)
    best, second = search(snapshot, "kot")
    assert best.fields() == {"pl": "Kot, kot!", "en-GB": "Cat, cat!", "origin": "pets:3"}
    assert best.score > second.score
    assert second.highlights("pl").startswith('<b class="match term0">Kot</b> i pies')


def test_an_ngram_is_a_whoosh_query(snapshot):
    searcher, query = open_searcher(snapshot), NGram("pl", ["art", ".", "6"])
    (hit,) = searcher.search(query)
    assert hit.docnum == 4
    assert ">art" in hit.highlights("pl")
    assert list(query.docs(searcher)) == [4]
    found = collect_hits(searcher, query)
    assert [(hits.segment, hits.pairs.tolist()) for hits in found] == [(1, [1])]


def test_whoosh_ranks_the_same_sample_that_is_collected(tmp_path):
    batches = [[(f"kot {n}", "cat") for n in range(size)] for size in (30, 10)]
    snapshot = build(tmp_path, *batches)
    searcher, query = open_searcher(snapshot), NGram("pl", ["kot"], boost=3, limit=8)
    found = collect_hits(searcher, query)
    assert [len(hits.pairs) for hits in found] == [6, 2]
    numbers = [snapshot.first_pairs[hits.segment] + pair for hits in found for pair in hits.pairs]
    scores = {hit.docnum: hit.score for hit in searcher.search(query)}
    assert scores == dict.fromkeys(numbers, 3)


@pytest.mark.parametrize("keys", [[], ["nieznane"], ["tajny", "kod"], ["domu", "tajny"], [""]])
def test_an_ngram_without_hits(snapshot, keys):
    assert collect_hits(open_searcher(snapshot), NGram("pl", keys)) == []


def test_an_ngram_in_another_language_is_refused(snapshot):
    with pytest.raises(LanguageError):
        collect_hits(open_searcher(snapshot), NGram("de", ["katze"]))


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("kox", ["kot", "koc"]),  # the more frequent first, and not the removed "kod"
        ("kot", ["koc"]),
        ("spia", ["śpią"]),
        ("czlonkowsike", []),
        ("członkowsike", ["członkowskie"]),
        ("", []),
        pytest.param("x" * 100_000, [], id="huge"),
    ],
)
def test_suggestions(snapshot, key, expected):
    assert suggest(snapshot, 0, key) == expected


def test_whoosh_suggests_through_the_searcher(snapshot):
    assert open_searcher(snapshot).suggest("pl", "piess", limit=1) == ["pies"]


def test_an_empty_index_has_no_hits(tmp_path):
    empty = build(tmp_path / "index")
    assert len(search(empty, "kot OR ko* OR kot~")) == 0
    assert suggest(empty, 0, "kot") == []
