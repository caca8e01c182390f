from collections import Counter

import numpy as np
import pytest
from numpy.testing import assert_allclose

from indexer.links import UNLINKED, settings
from indexer.links._agreement import soft_links, write_agreement
from indexer.links._counts import PairCounts
from indexer.links._jumps import Jumps
from indexer.links._lexicon import Level, Margin
from indexer.links._posteriors import hmm_posteriors, model1_posteriors
from indexer.links._spelling import Spelling
from indexer.links.vocabulary import describe
from tests.indexer.links import reference
from tests.indexer.links.corpus import make_side

SHAPES = [(1, 1), (1, 5), (5, 1), (3, 4), (4, 6)]


@pytest.fixture
def chance():
    return np.random.default_rng(7)


def floats(chance, *shape):
    return chance.random(shape, np.float32) + np.float32(0.001)


def test_counts_equal_a_dictionary_as_rows_grow_and_empty(chance):
    counts, expected = PairCounts(3), Counter()
    for row, key in chance.integers((0, 1), (3, 400), (5000, 2)).tolist():
        change = -expected[row, key] if chance.random() < 0.4 else 0.25
        counts.add(row, key, change)
        expected[row, key] += change
    assert all(counts.get(r, k) == expected[r, k] for r in range(3) for k in range(1, 500))


@pytest.mark.parametrize("shape", SHAPES)
def test_model1_equals_the_reference(chance, shape):
    scores, unlinked = floats(chance, *shape), floats(chance, shape[0])
    expected = reference.model1(scores, unlinked, 4.0)
    model1_posteriors(scores, unlinked, 4.0)
    assert_allclose(scores, expected, rtol=1e-4)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("beam", "tolerance"), [(0.0, 1e-5), (settings.BEAM, 0.02)])
def test_hmm_equals_the_sum_over_all_alignments(chance, shape, beam, tolerance):
    scores, unlinked = floats(chance, *shape) ** 4, floats(chance, shape[0]) / 10
    moves = floats(chance, shape[1] + 1, shape[1] + 1)
    expected = reference.hmm(scores, unlinked, moves)
    hmm_posteriors(scores, unlinked, moves, beam)
    assert_allclose(scores, expected, atol=tolerance)


@pytest.mark.parametrize("size", [1e-15, 1e7])
def test_hmm_neither_overflows_nor_underflows_on_the_longest_pair(chance, size):
    scores, unlinked = floats(chance, 254, 254) * size, floats(chance, 254) * 1e-18
    hmm_posteriors(scores, unlinked, np.full((255, 255), 1 / 255, np.float32), settings.BEAM)
    assert_allclose(scores.sum(axis=1), 1, atol=0.01)


@pytest.mark.parametrize("length", [1, 7, 8, 9, 25])
def test_jumps_equal_the_reference_and_can_be_forgotten(chance, length):
    jumps = Jumps(6, 20.0, 5.0, 0.1)
    examples = [
        (
            chance.integers(1, 6, 20, np.uint32),
            chance.choice([*range(20), UNLINKED], 15).astype("B"),
        )
        for _ in range(10)
    ]
    for example in examples:
        jumps.add(*example, 1)
    jumps.add(*examples.pop(), -1)
    words = chance.integers(1, 6, length, np.uint32)
    moves = np.empty((length + 1, length + 1), np.float32)
    jumps.write_moves(words, moves)
    assert_allclose(moves, reference.moves(examples, words, 20.0, 5.0, 0.1), rtol=1e-4)


def test_scores_equal_the_reference(chance):
    words, stems = np.arange(6, dtype=np.uint32), np.array([0, 1, 1, 2, 2, 3], np.uint32)
    links = chance.integers(0, 3, (6, 6)) * np.outer(words > 0, words > 0)
    linked = links.sum(axis=1).astype(float), links.sum(axis=0).astype(float)
    seen = linked[0] + 2, linked[1] + 1
    rows, columns = np.nonzero(links)
    hints = floats(chance, 5, 5)
    level, expected = None, np.ones((2, 5, 5))
    for classes, back_off, extra in ((stems, 2.0, hints), (words, 3.0, 0 * hints)):
        margins = [Margin(classes, seen[side], linked[side], 50 + side) for side in (0, 1)]
        level = Level(*margins, level, back_off, settings)
        level.preload(words[rows], words[columns], links[rows, columns].astype(np.float32))
        for source, i, j in np.ndindex(expected.shape):
            alike = classes == classes[i + 1], classes == classes[j + 1]
            expected[source, i, j] = reference.score(
                links[np.ix_(*alike)].sum() + extra[i, j],
                linked[source][alike[source]].sum(),
                seen[1 - source][alike[1 - source]].sum(),
                51 - source,
                back_off,
                expected[source, i, j],
            )
    assert_allclose(level.scores(words[1:], words[1:], hints), expected, rtol=1e-4)


def test_hints_equal_the_reference_and_find_cognates():
    spellings = {}
    first, second = (
        describe(make_side([text.split()]), settings.SMALL_CORPUS_LEVELS, spellings)
        for text in ("parliament 1,500 lodz house", "parlamentu 1.500 łódź dom i")
    )
    one, other = first.tokens[1:-1], second.tokens[1:-1]
    hints = np.empty((4, 5), np.float32)
    Spelling(first, second, settings).write_hints(one, other, hints)
    for (i, j), hint in np.ndenumerate(hints):
        same = first.spellings[one[i]] == second.spellings[other[j]]
        letters = int(first.letter_pairs[one[i]]), int(second.letter_pairs[other[j]])
        assert hint == pytest.approx(reference.hint(same, *letters), abs=1e-5)
    assert np.argwhere(hints).tolist() == [[0, 0], [1, 1], [2, 2]]


@pytest.mark.parametrize("shape", SHAPES)
def test_agreement_equals_the_reference(chance, shape):
    forward, backward = floats(chance, *shape), floats(chance, *shape)
    agreed = np.empty(shape, np.float32)
    write_agreement(forward, backward, 0.3, agreed)
    assert_allclose(agreed, reference.agreement(forward, backward, 0.3), rtol=1e-5)


def test_small_counts_are_pooled_without_losing_their_sum():
    agreed = np.full((10, 10), 1 / 32**2, np.float32)
    agreed[2, 3] = 1.5
    links = soft_links(agreed, 0.5, 0.25)
    assert [link for link in links if link[2] != 0.25] == [(2, 3, 1.0)]
    assert sum(count for *_, count in links) == pytest.approx(1 + 99 / 32, abs=0.125)
