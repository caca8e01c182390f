from collections import Counter

import pytest

from corpora.sample import sample_pairs
from corpora.tokens import Kind, tokenize
from translator.queries.statistics import frequencies
from translator.queries.statistics.report import corpus_statistics
from translator.queries.statistics.similarity import similarity


@pytest.mark.parametrize(
    ("a", "b", "pairs", "expected"),
    [
        ({"żółw": 2}, {"wloz": 1}, False, 1),
        ({"ab": 1}, {"ba": 1}, True, 0),
        ({"aaab": 1}, {"ab": 1}, False, 1 - (0.125 / 0.625) ** 0.5),
        ({"ab": 1}, {"aaab": 1}, False, 0.5),
        ({"cat": 1}, {"кот": 1}, False, 0),
        ({}, {"cat": 1}, False, 0),
        ({"কি": 1}, {"কা": 1}, False, 0),
        ({"don't": 1}, {"dont": 1}, False, 1),
    ],
)
def test_the_formula(a, b, pairs, expected):
    assert similarity(a, b, pairs) == pytest.approx(expected)


def test_the_first_language_is_the_yardstick(translator_of):
    snapshot = translator_of([("Ab 12!", "aaab 12!")]).index.snapshot()
    assert corpus_statistics(snapshot).letter_similarity == pytest.approx(0.5)


def test_word_counts_agree_with_the_text_that_is_left(translator_of, monkeypatch):
    monkeypatch.setattr(frequencies, "_PAIRS_AT_ONCE", 7)
    index = translator_of(sample_pairs()[:60]).index
    index.add(sample_pairs()[300:320])
    index.remove(pair=sample_pairs()[13][:2])
    snapshot = index.snapshot()
    for side in (0, 1):
        tokens = (token for pair in snapshot.pairs() for token in tokenize(pair[side]))
        expected = Counter(it.key for it in tokens if it.kind == Kind.WORD)
        assert frequencies.word_counts(snapshot, side) == expected
