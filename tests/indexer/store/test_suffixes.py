"""Suffix sorting and search, against brute force."""

import random

import numpy as np
import pytest

from indexer.store.suffixes import sort_suffixes
from indexer.store.vocabulary import SEPARATOR
from tests.indexer.building import build

WORDS = ["a", "b", "c", "7", "12", "%s", "{0}"]
REMOVED = [0, 17, 79, 80, 101]


@pytest.mark.parametrize("largest", [1, 255, 256, 65_536, 2**24, 2**32 - 1])
def test_suffixes_are_sorted_at_every_width(largest):
    tokens = random.Random(largest).choices([0, 1, largest // 2, largest], k=300)
    expected = sorted(range(300), key=lambda at: tokens[at:])
    assert sort_suffixes(np.array(tokens, np.uint32)).tolist() == expected


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    rng = random.Random(2)
    pairs = [
        tuple(" ".join(rng.choices(WORDS, k=rng.randint(1, 9))) for _ in "12") for _ in range(120)
    ]
    pairs.append(("a 7", "b"))
    batches = pairs[:80], pairs[80:120], pairs[120:]
    snapshot = build(tmp_path_factory.mktemp("index"), *batches, removed=REMOVED)
    assert [len(it.sides[0].buckets) > 0 for it in snapshot.segments] == [True, True, False]
    return snapshot, pairs


def places(snapshot, side, keys, limit=None):
    """Pair numbers and offsets. The key "|" is the separator, which stands at offset -1."""
    words = [SEPARATOR if key == "|" else snapshot.vocabularies[side].id_of(key) for key in keys]
    found = []
    for hits in snapshot.hits(side, words, limit):
        starts = snapshot.segments[hits.segment].sides[side].starts.tolist()
        for pair, position in zip(hits.pairs.tolist(), hits.positions.tolist(), strict=True):
            found.append((snapshot.first_pairs[hits.segment] + pair, position - starts[pair]))
    return sorted(found)


@pytest.mark.parametrize("side", [0, 1])
def test_hits_with_numbers_and_anchors_equal_a_scan(corpus, side):
    snapshot, pairs = corpus
    sentences = [["|", *pair[side].split(), "|"] for pair in pairs]
    rng = random.Random(side)
    answered = 0
    for _ in range(300):
        keys = rng.choices(WORDS, k=rng.randint(1, 3))
        keys = ["|"] * (rng.random() < 0.3) + keys + ["|"] * (rng.random() < 0.3)
        expected = [
            (number, at - 1)
            for number, sentence in enumerate(sentences)
            for at in range(len(sentence))
            if number not in REMOVED and sentence[at : at + len(keys)] == keys
        ]
        assert places(snapshot, side, keys) == expected, keys
        answered += bool(expected)
    assert answered > 150


@pytest.mark.parametrize("side", [0, 1])
def test_positions_lead_back_to_their_pairs_and_words(corpus, side):
    snapshot, pairs = corpus
    for number, pair in enumerate(pairs):
        segment, within = snapshot.locate(number)
        stored = segment.sides[side]
        begin, end = stored.sentence(within)
        assert set(stored.pairs_at(np.arange(begin, end, dtype=np.uint32))) == {within}
        [words] = snapshot.view.runs(snapshot.segments.index(segment), side, [(begin, end)])
        assert [snapshot.vocabularies[side][word] for word in words] == pair[side].split()


@pytest.mark.parametrize("key", ["a", "12"])
def test_a_limit_gives_a_sample_that_repeats(corpus, key):
    snapshot, _ = corpus
    sample = places(snapshot, 0, [key], limit=20)
    assert 10 <= len(sample) <= 20 + len(snapshot.segments)
    assert set(sample) < set(places(snapshot, 0, [key]))
    assert sample == places(snapshot, 0, [key], limit=20)
