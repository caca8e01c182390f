"""Whoosh's stock codec is the oracle: given the same pairs and queries, ours has the same hits."""

import operator
import random

import pytest
from whoosh import query as q
from whoosh.filedb.filestore import RamStorage

from corpora import Pair
from corpora.tokens import tokenize
from indexer.search.ngram import NGram
from indexer.search.schema import make_schema
from indexer.search.searcher import open_searcher
from tests.indexer.building import build

LANGUAGES = ("pl", "en")
WORDS = "a ab Ab abc ba bac kot koty KOT kat żółw żółć zolw 7 12 1.5 %s {0} , . 猫 犬 বাড়ি l'eau"
FILES = ["law.tsv", "laws.tmx", "menu.po"]


def random_text(rng, longest):
    words = WORDS.split()
    rare = ["".join(rng.choices("abkot", k=3)), str(rng.randrange(30))]
    return " ".join(rng.choices(words + rare * 2, k=rng.randint(1, longest)))


def random_query(rng, depth):
    """A query for our codec, and one that means the same to the stock codec."""
    if depth and rng.random() < 0.5:
        combine = rng.choice(
            [
                q.And,
                q.Or,
                lambda it: q.AndNot(*it),
                lambda it: q.Require(*it),
                lambda it: q.Not(it[0]),
            ]
        )
        ours, stock = zip(*(random_query(rng, depth - 1) for _ in range(2)), strict=True)
        return combine(list(ours)), combine(list(stock))
    field = rng.choice(LANGUAGES)
    keys = [token.key for token in tokenize(random_text(rng, 3))]
    if rng.random() < 0.25:
        return NGram(field, keys), q.Phrase(field, keys).normalize()
    query = rng.choice(
        [
            q.Term(field, keys[0]),
            q.Term("origin", rng.choice(FILES)),
            q.Prefix("origin", "law"),
            q.Phrase(field, keys).normalize(),
            q.Phrase(field, keys, slop=3).normalize(),
            q.Prefix(field, keys[0][:2]),
            q.Wildcard(field, rng.choice(["*o?", "?a*", "ż*w", "1*"])),
            q.FuzzyTerm(field, keys[0], maxdist=rng.randint(1, 2), prefixlength=rng.randint(0, 1)),
        ]
    )
    return query, query


@pytest.fixture(scope="module", params=[(1, [60], 0), (2, [70, 30, 2], 0), (3, [50, 40, 3], 2)])
def searchers(request, tmp_path_factory):
    seed, sizes, removals = request.param
    rng = random.Random(seed)
    batches = [
        [Pair(random_text(rng, 12), random_text(rng, 12), rng.choice(FILES)) for _ in range(size)]
        for size in sizes
    ]
    removed = rng.sample(range(sum(sizes[:2])), 10 * removals)
    snapshot = build(tmp_path_factory.mktemp("index"), *batches, removed=removed)
    assert len(snapshot.segments) == len(sizes)
    stock = RamStorage().create_index(make_schema(snapshot.tokenizers))
    for batch in batches:
        writer = stock.writer()
        for pair in batch:
            writer.add_document(pl=pair.first, en=pair.second, origin=pair.file)
        writer.commit(merge=False)
    writer = stock.writer()
    for number in removed:
        writer.delete_document(number)
    writer.commit(merge=False)
    with open_searcher(snapshot) as ours, stock.searcher() as theirs:
        yield ours, theirs


def found(searcher, query):
    return {hit.docnum for hit in searcher.search(query, limit=None)}


def expected_of(stock, query):
    """Sets do the combining, because Whoosh's own negations are faulty."""
    if isinstance(query, q.Not):
        return set(stock.reader().all_doc_ids()) - expected_of(stock, query.query)
    combine = {
        q.And: operator.and_,
        q.Or: operator.or_,
        q.AndNot: operator.sub,
        q.Require: operator.and_,
    }.get(type(query))
    if combine is None:
        return found(stock, query)
    return combine(*(expected_of(stock, part) for part in query.children()))


def test_random_queries_have_the_same_hits(searchers):
    ours, stock = searchers
    rng = random.Random(0)
    answered = 0
    for _ in range(300):
        our_query, stock_query = random_query(rng, depth=2)
        expected = expected_of(stock, stock_query)
        assert found(ours, our_query) == expected, our_query
        assert set(ours.docs_for_query(our_query)) == expected, our_query
        answered += bool(expected)
    assert answered > 150


def test_terms_statistics_and_stored_fields_are_the_same(searchers):
    ours, stock = (searcher.reader() for searcher in searchers)
    assert list(ours.all_terms()) == list(stock.all_terms())
    assert list(ours.all_stored_fields()) == list(stock.all_stored_fields())
    assert ours.doc_count() == stock.doc_count()
    for term in stock.all_terms():
        assert ours.frequency(*term) == stock.frequency(*term)
        assert ours.doc_frequency(*term) == stock.doc_frequency(*term)


def test_the_best_few_are_the_head_of_the_whole_ranking(searchers):
    ours, _ = searchers
    query = q.Or([q.Term("pl", "kot"), q.Term("en", "ab"), NGram("pl", ["l'", "eau"])])
    whole = [hit.score for hit in ours.search(query, limit=None)]
    assert [hit.score for hit in ours.search(query, limit=3)] == pytest.approx(whole[:3])
