"""`Index.searcher()`, used as Whoosh's manual shows."""

import pytest
from whoosh import query as q
from whoosh.qparser import QueryParser
from whoosh.reading import ReaderClosed
from whoosh.scoring import Frequency
from whoosh.searching import Searcher

from corpora import Pair
from indexer import Index
from tests.indexer.building import build

FIRST = [
    Pair("Kot i pies", "A cat and a dog", "pets", 1),
    Pair("Tajny kot", "A secret cat", "pets", 2),
    Pair("Umowa najmu", "A lease", "law", 1),
]
SECOND = [
    Pair("Kot, kot!", "Cat, cat!", "pets", 3),
    Pair("Pies i kot", "A dog and a cat", "pets", 4),
]


@pytest.fixture
def index(tmp_path):
    return Index(build(tmp_path / "index", FIRST, SECOND, removed=[1]).folder)


@pytest.mark.parametrize(
    ("query", "numbers"),
    [
        (q.Term("pl", "kot"), [0, 3, 4]),
        (q.Term("origin", "law"), [2]),
        (q.Phrase("en", ["cat", "and", "a", "dog"]), [0]),
        (q.And([q.Term("pl", "kot"), q.Term("en", "dog")]), [0, 4]),
        (q.Not(q.Term("pl", "pies")), [2, 3]),
        (q.Require(q.Term("pl", "kot"), q.Term("en", "dog")), [0, 4]),
        (q.Every(), [0, 2, 3, 4]),
        ('"PIES i" OR en:leas*', [2, 4]),
        ("kot NOT en:dog", [3]),
    ],
)
def test_whooshs_queries_find_the_live_pairs(index, query, numbers):
    with index.searcher() as searcher:
        if isinstance(query, str):
            query = QueryParser("pl", searcher.schema).parse(query)
        assert sorted(hit.docnum for hit in searcher.search(query)) == numbers
        assert sorted(searcher.docs_for_query(query)) == numbers


def test_stored_fields_are_the_pair_and_its_origin(index):
    with index.searcher() as searcher:
        assert isinstance(searcher, Searcher)
        assert searcher.doc_count() == len(index) == 4
        stored = {"pl": "Umowa najmu", "en": "A lease", "origin": "law:1"}
        assert searcher.document(pl="umowa") == stored
        assert [hit.fields() for hit in searcher.find("en", "lease")] == [stored]


def test_weighting_filters_and_pages(index):
    with index.searcher(weighting=Frequency) as searcher:
        cats = q.Term("pl", "kot")
        assert [hit.score for hit in searcher.search(cats)] == [2, 1, 1]
        assert [hit.docnum for hit in searcher.search(cats, mask=q.Term("en", "dog"))] == [3]
        assert [hit.docnum for hit in searcher.search_page(cats, 2, pagelen=2)] == [4]


def test_closing_one_searcher_leaves_the_others(index):
    with index.searcher() as other:
        with index.searcher() as searcher:
            pass
        with pytest.raises(ReaderClosed):
            searcher.stored_fields(0)
        assert other.stored_fields(0)["pl"] == "Kot i pies"


def test_a_searcher_keeps_its_commit_until_it_is_refreshed(tmp_path):
    index = Index.create(tmp_path / "index", ("pl", "en"))
    searcher = index.searcher()
    assert searcher.up_to_date()
    index.add(FIRST)
    assert not searcher.up_to_date()
    assert len(searcher.find("pl", "kot")) == 0
    assert len(searcher.refresh().find("pl", "kot")) == 2
