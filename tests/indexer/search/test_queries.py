import random

import pytest

from corpora import Pair
from indexer import Index
from indexer.errors import QueryError
from indexer.search.scoring import matching_pairs, score_pairs
from tests.indexer.building import build
from tests.indexer.search.reference import FILES, WORDS, random_query

TEXTS = ["umowa wchodzi w życie", "umowa najmu", "życie", "suma {total}", "do {to}", "bieg [auto]"]


@pytest.fixture(scope="module")
def snapshot(tmp_path_factory):
    return build(tmp_path_factory.mktemp("index"), [(text, "x") for text in TEXTS])


@pytest.mark.parametrize("seed", range(3))
def test_random_queries_find_and_remove_what_the_reference_finds(tmp_path, seed):
    rng = random.Random(seed)

    def text():
        return " ".join(rng.choices(WORDS, k=rng.randint(1, 7)))

    pairs = [Pair(text(), text(), rng.choice(FILES), place) for place in range(1, 81)]
    removed = rng.sample(range(80), 10)
    snapshot = build(tmp_path / "index", pairs[:60], pairs[60:], removed=removed)
    live = [number for number in range(80) if number not in removed]
    index, selective = Index(snapshot.folder), 0
    for _ in range(400):
        language = rng.choice(snapshot.languages)
        query = random_query(rng, 3, language)
        expected = [number for number in live if query.finds(pairs[number])]
        scores, _ = score_pairs(snapshot, snapshot.side_of(language), query.text)
        assert scores.nonzero()[0].tolist() == expected, query.text
        removal = index.remove(query=query.text, language=language, dry_run=True)
        assert removal.pairs == len(expected), query.text
        assert removal.examples == tuple(pairs[number] for number in expected[:10]), query.text
        selective += 0 < len(expected) < len(live)
    assert selective > 200


@pytest.mark.parametrize(
    ("query", "numbers"),
    [
        ("umowa * życie", [0]),
        ("* AND umowa", [0, 1]),
        ("pl:* umowa", [0, 1]),
        ("*:* umowa", [0, 1]),
        ("** umowa", [0, 1]),
        ("umowa NOT *", []),
        ("umowa {a TO a}", []),
        ("[n TO v] [u TO x]", [0, 1]),
        ("umowa REQUIRE życie", [0]),
        ("umowa NOT(życie)", [1]),
        ('"umowa\nnajmu"', [1]),
        ("{total}", [3]),
        ("{to}", [4]),
        ("[auto]", [5]),
        pytest.param("umowa" + " ANDNOT w" * 100, [1], id="long chain"),
    ],
)
def test_every_clause_keeps_its_meaning(snapshot, query, numbers):
    assert matching_pairs(snapshot, 0, query) == numbers


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        *((f"umowa {empty}", "is empty") for empty in ('""', '" "', "''", "()", "en:( )")),
        *((query, "is empty") for query in ('NOT ""', '""*', '"" ANDNOT umowa')),
        ("REQUIRE umowa", "REQUIRE lacks"),
        ("umowa AND OR najmu", "AND lacks"),
        ("(umowa NOT)", "NOT lacks"),
        ("NOT NOT umowa", "NOT lacks"),
        ("'(' umowa)", "do not pair up"),
        ("NOT ((umowa najmu)~2)", "follows a word"),
        ("NOT ([a TO z]^2)", "in brackets"),
        ("umowa\ud800", "not valid Unicode"),
    ],
)
def test_what_whoosh_would_drop_or_misread_is_refused(snapshot, query, cause):
    with pytest.raises(QueryError, match=cause):
        matching_pairs(snapshot, 0, query)
