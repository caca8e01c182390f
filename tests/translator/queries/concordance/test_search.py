import random

import pytest

from indexer.errors import QueryError
from indexer.search import occurrences


def cut(text, spans):
    return [text[begin:end] for begin, end in spans]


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


def test_a_star_leaves_the_order_and_the_marks_to_its_siblings(translator_of):
    found = translator_of([("kot", "a"), ("pies", "b")]).search("* OR kot", source="pl")
    assert [cut(hit.source, hit.source_spans) for hit in found.hits] == [["kot"], []]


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


def test_removing_has_no_limit_on_the_work(sample, monkeypatch):
    total = sample.search("p*", source="pl").total
    monkeypatch.setattr(occurrences, "MOST_EXPANDED_WORDS", 5)
    monkeypatch.setattr(occurrences, "MOST_OCCURRENCES", 5)
    assert sample.index.remove(query="p*", dry_run=True).pairs == total > 5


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
        assert sample.index.remove(query=query, dry_run=True).pairs == found.total
