import random
from itertools import combinations
from unittest.mock import patch

import numpy as np
import pytest

from indexer.phrases._extraction import extract_spans
from indexer.phrases._spans import linked_spans
from indexer.store.columns import UNLINKED
from tests.indexer.building import build

MOST_LOOSE = 2
LONGEST_TARGET = 14


def linked_index(folder, pairs, links):
    """`links` holds, by pair and side, the partner of each token."""
    columns = [
        np.array([UNLINKED, *(it for pair in links for it in (*pair[side], UNLINKED))], np.uint8)
        for side in (0, 1)
    ]
    with patch("indexer.writing.shards.link_words", return_value=columns):
        return build(folder, pairs)


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    chance = random.Random(1)

    def partners(length, other):
        near = (at * other // length + chance.choice([0, 0, 0, 0, 1, -2]) for at in range(length))
        return [it if 0 <= it < other and chance.random() < 0.7 else UNLINKED for it in near]

    lengths = [(chance.randint(1, 7), chance.randint(1, 7)) for _ in range(150)]
    lengths += [(63, 65), (64, 64), (129, 127), (200, 254)]  # links are read 64 at a time
    links = [(partners(first, second), partners(second, first)) for first, second in lengths]
    pairs = [tuple(" ".join(chance.choices("abc", k=it)) for it in pair) for pair in lengths]
    return linked_index(tmp_path_factory.mktemp("links"), pairs, links), links


def every_span(links, side):
    for pair, both in enumerate(links):
        for begin, end in combinations(range(len(both[side]) + 1), 2):
            if end - begin <= 7:
                yield pair, both[side], both[1 - side], begin, end


def plain_projection(source, target, begin, end):
    """The linked target span and whether it is consistent.

    None if the words choose no partner, unless they are the whole sentence.
    """
    if set(source[begin:end]) == {UNLINKED}:
        return (0, len(target), True) if end - begin == len(source) else None
    links = {(i, j) for i, j in enumerate(source) if j != UNLINKED}
    links |= {(i, j) for j, i in enumerate(target) if i != UNLINKED}
    reached = [j for i, j in links if begin <= i < end]
    first, last = min(reached), max(reached) + 1
    return first, last, all(begin <= i < end for i, j in links if first <= j < last)


def plain_extraction(source, target, begin, end):
    if (projection := plain_projection(source, target, begin, end)) is None:
        return [(0, 0)] if end - begin == 1 else []
    first, last, consistent = projection
    return [
        (left, right)
        for left in range(max(0, first - MOST_LOOSE), first + 1)
        for right in range(last, min(len(target), last + MOST_LOOSE) + 1)
        if right - left <= LONGEST_TARGET
        if consistent and set(target[left:first] + target[last:right]) <= {UNLINKED}
    ]


@pytest.mark.parametrize("side", [0, 1])
def test_extraction_equals_the_plain_reference(corpus, side):
    snapshot, links = corpus
    sizes = set()
    for pair, source, target, begin, end in every_span(links, side):
        found = extract_spans(snapshot.view, 0, side, pair, begin, end)
        assert sorted(found) == plain_extraction(source, target, begin, end)
        sizes.add(len(found))
    assert sizes >= {0, 1, 2, 3, 4}


@pytest.mark.parametrize("side", [0, 1])
def test_linked_spans_equal_the_plain_reference(corpus, side):
    snapshot, links = corpus
    sides = snapshot.segments[0].sides
    for pair, source, target, begin, end in every_span(links, side):
        expected = [0, 0, 0]
        if projection := plain_projection(source, target, begin, end):
            first, last, consistent = projection
            offset = sides[1 - side].sentence(pair)[0]
            expected = [offset + first, offset + last, consistent]
        positions = np.array([sides[side].sentence(pair)[0] + begin], np.uint32)
        assert linked_spans(snapshot.view, 0, side, positions, end - begin).tolist() == [expected]


@pytest.mark.parametrize(
    ("pair", "begin", "end"), [(10**6, 0, 1), (0, -1, 1), (0, 0, 9), (0, 1, 1)]
)
def test_a_span_outside_the_corpus_has_no_translation(corpus, pair, begin, end):
    assert extract_spans(corpus[0].view, 0, 0, pair, begin, end) == []


def test_a_translation_neither_invents_nor_loses_a_number(tmp_path):
    snapshot = linked_index(
        tmp_path / "index", [("strona 5", "page 7")], [([0, UNLINKED], [0, UNLINKED])]
    )
    assert extract_spans(snapshot.view, 0, 0, 0, 0, 1) == [(0, 1)]
    assert extract_spans(snapshot.view, 0, 0, 0, 0, 2) == []
