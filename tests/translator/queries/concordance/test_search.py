import random

import pytest

from corpora import Pair
from indexer.errors import QueryError
from indexer.search import occurrences
from indexer.search.queries import matching_pairs

CLAUSES = [
    *("ba", "ko", "7", "absent", "b*", "?a", "bak~", "[ba TO ka]", "en:cat", "en:d*", "ba^3"),
    *('"ba ko"', '"ko ba"~3', '"ba ba ka"~2', 'en:"cat dog"', "origin:old", "origin:n*"),
]


def cut(text, spans):
    return [text[begin:end] for begin, end in spans]


def test_it_finds_what_whoosh_finds(translator_of):
    chance = random.Random(1)

    def pairs(name, count):
        for place in range(1, count):
            source = chance.choices(["ba", "be", "bok", "ka", "ko", "zu", "7", "8"], k=5)
            target = chance.choices(["cat", "dog", "duck", "hen"], k=3)
            yield Pair(" ".join(source), " ".join(target), name, place)

    def query(depth):
        if not depth:
            return chance.choice(CLAUSES)
        operator = chance.choice(["AND", "OR", "NOT", "ANDNOT", "OR NOT"])
        return f"({query(depth - 1)}) {operator} ({query(chance.randrange(depth))})"

    translator = translator_of(pairs("old", 80))
    translator.add(pairs("new", 20))
    translator.index.remove(query='"zu be"')
    snapshot = translator.index.snapshot()
    for text in [*CLAUSES, "*", "NOT ba", *(query(2) for _ in range(60))]:
        expected = sorted(snapshot.pair(it).origin for it in matching_pairs(snapshot, 0, text))
        found = translator.search(text, source="pl", limit=100)
        assert sorted(hit.origin for hit in found.hits) == expected, text
        assert found.total == len(expected)


@pytest.mark.parametrize(
    "query",
    ['"państwa członkowskie"', "państwa członkowskie NOT en:zebra", 'pl:"państwa członkowskie"~2'],
)
def test_the_hit_and_its_translation_are_marked(sample, query):
    found = sample.search(query)
    assert (found.source, found.target) == ("pl", "en")
    hit = found.hits[0]
    assert [it.lower() for it in cut(hit.source, hit.source_spans)] == ["państwa członkowskie"]
    assert cut(hit.target, hit.target_spans) == ["Member States"]


def test_a_hit_in_the_other_field_marks_the_source(sample):
    hit = sample.search('pl:"państwa członkowskie"', source="en").hits[0]
    assert cut(hit.source, hit.source_spans) == ["Member States"]


def test_excluded_words_are_not_marked(translator_of):
    [hit] = translator_of([("kot i pies", "cat")]).search("kot OR NOT pies", source="pl").hits
    assert cut(hit.source, hit.source_spans) == ["kot"]


def test_order_and_pages(translator_of):
    translator = translator_of([("kot pies", "a"), ("kot", "b"), ("pies", "c"), ("koń", "d")])
    pages = [translator.search("kot OR pies", source="pl", limit=2, offset=it) for it in (0, 2, 4)]
    assert [[hit.target for hit in page.hits] for page in pages] == [["a", "c"], ["b"], []]
    assert {page.total for page in pages} == {3}


def test_an_empty_index(translator_of):
    assert translator_of([]).search("*").total == 0


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ('"umowa', "never closed"),
        ("umowa~3", "too wide"),
        ("origin:a~9", "too wide"),
        (" OR ".join(f"*{it}" for it in "abcdefghi"), "use fewer"),
        ("p*", "give more letters"),
        ('"."', "leave out the commonest"),
    ],
)
def test_refusals(sample, monkeypatch, query, cause):
    monkeypatch.setattr(occurrences, "MOST_EXPANDED_WORDS", 5 if query == "p*" else 5000)
    monkeypatch.setattr(occurrences, "MOST_OCCURRENCES", 5 if query == '"."' else 10**6)
    with pytest.raises(QueryError, match=cause):
        sample.search(query, source="pl")


def test_any_query_is_answered_or_refused(sample):
    chance = random.Random(2)
    pieces = [*"*?[]{}()\"~^:\\'-<>  a2", " TO ", " AND ", " NOT ", " ANDMAYBE ", " REQUIRE "]
    pieces += ["umowa", "en:", "origin:", "~2/9", "^0", "\0", "\ud800", "[z-a]"]
    for _ in range(400):
        query = "".join(chance.choices(pieces, k=chance.randint(1, 6)))
        try:
            found = sample.search(query, source="pl", limit=1)
        except QueryError:
            continue
        assert len(found.hits) == min(found.total, 1)
