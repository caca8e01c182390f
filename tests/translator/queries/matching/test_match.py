import random

import pytest
from rapidfuzz.distance import Levenshtein

from corpora.tokens import Kind, tokenize
from translator import LocutionError

STORED = "Umowa wchodzi w życie 1 maja."


def scanned_percent(query, stored):
    first, second = (
        [int(it.kind) if it.kind in (Kind.NUMBER, Kind.CODE) else it.key for it in tokenize(text)]
        for text in (query, stored)
    )
    longer = max(len(first), len(second))
    percent = 100 * (longer - Levenshtein.distance(first, second)) // longer
    return percent if query == stored else min(percent, 99)


def cut(text, spans):
    return [text[begin:end] for begin, end in spans]


@pytest.mark.parametrize("least", [0, 30, 70, 100])
def test_the_percentages_are_those_of_a_full_scan(translator_of, least):
    chance = random.Random(least)
    vocabulary = [a + b for a in "bcdfghjk" for b in "aeiou"] + ["7", "12", ","]
    weights = [1 / rank for rank in range(1, len(vocabulary) + 1)]

    def words(count):
        return chance.choices(vocabulary, weights, k=count)

    sources = [" ".join(words(chance.randint(1, 14))) for _ in range(300)]
    pairs = [(source, f"text {at}") for at, source in enumerate(sources)]
    translator = translator_of(pairs[:250])
    translator.add(pairs[250:])
    translator.index.remove(query="ko")
    live = [it for it in sources if "ko" not in it.split()]
    for _ in range(60):
        query = chance.choice(sources).split()
        for _ in range(chance.randint(0, 3)):
            at = chance.randrange(len(query))
            query[at : at + chance.randint(0, 2)] = words(chance.randint(1, 2))
        query = " ".join(query)
        expected = sorted((scanned_percent(query, it) for it in live), reverse=True)
        found = translator.match(query, source="pl", least=least)
        assert [it.percent for it in found] == [it for it in expected[:5] if it >= max(least, 1)]
        assert all(it.percent == scanned_percent(query, it.source) for it in found)


@pytest.mark.parametrize(
    ("query", "percent", "in_stored", "in_query"),
    [
        (STORED, 100, [], []),
        (f" {STORED}\n", 100, [], []),
        ("Umowa wchodzi w życie 25 maja.", 99, ["1"], ["25"]),
        ("umowa wchodzi w życie 1 maja.", 99, ["Umowa"], ["umowa"]),
        ("Umowa  wchodzi w życie 1 maja.", 99, [], []),
        ("Umowa wchodzi w życie 1 maja!", 85, ["."], ["!"]),
        ("Nowa ustawa wchodzi w życie 1 maja.", 75, ["Umowa"], ["Nowa ustawa"]),
    ],
)
def test_differences(translator_of, query, percent, in_stored, in_query):
    [match] = translator_of([(STORED, "It applies from 1 May.")]).match(query, source="pl")
    assert match.percent == percent
    assert cut(match.source, match.source_spans) == in_stored
    assert cut(query, match.query_spans) == in_query


def test_corrections_then_the_commonest_then_the_newest(translator_of):
    translator = translator_of([("kot", it) for it in ("tom", "cat", "cat", "puss")])
    assert [it.target for it in translator.match("kot", source="pl")] == ["cat", "puss", "tom"]
    translator.correct("kot", "feline", source="pl")
    assert [it.target for it in translator.match("kot", source="pl", limit=2)] == ["feline", "cat"]
    assert translator.match("cat", target="pl")[0].target == "kot"


def test_identical_text_beats_commoner_variants(translator_of):
    others = [(f"Artykuł {it}", f"Article {it}") for it in range(2, 80)]
    translator = translator_of([("Artykuł 1", "Article 1"), *others, *[("Artykuł  1", "A 1")] * 3])
    [best] = translator.match("Artykuł 1", source="pl", limit=1)
    assert (best.target, best.percent) == ("Article 1", 100)


def test_nothing_to_match(translator_of):
    translator = translator_of([])
    assert translator.match("kot", source="pl") == translator.match(" ", source="pl") == []


@pytest.mark.parametrize(
    ("sentence", "options"), [("a " * 1001, {}), ("a", {"least": 101}), ("a", {"limit": 0})]
)
def test_limits(sample, sentence, options):
    with pytest.raises(LocutionError):
        sample.match(sentence, source="pl", **options)
