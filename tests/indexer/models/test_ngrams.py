import random
from math import exp

import numpy as np
import pytest

from corpora.tokens import tokenize
from indexer.models._ngrams import LanguageModel
from indexer.models.ngrams import NgramTable
from tests.indexer.building import build
from tests.indexer.models.reference import KneserNey

WORDS = range(3, 60)
UNKNOWN = 999
ROUNDING = 0.03  # nats, at most, for each order: half a step of a cost or of a back-off


def sentences(count, seed):
    chance = random.Random(seed)
    weights = [rank**-1.5 for rank in range(1, len(WORDS) + 1)]
    return [chance.choices(WORDS, weights, k=chance.randint(1, 9)) for _ in range(count)]


def table_of(corpus, order=5):
    tokens = [0, *(word for sentence in corpus for word in (*sentence, 0))]
    return NgramTable.estimate(np.array(tokens, np.uint32), order=order)


def total_probability(model, context, words):
    ending = exp(model.scores(context)[-1])
    return ending + sum(exp(model.scores([*context, word])[-2]) for word in words)


@pytest.mark.parametrize("order", [2, 3, 5])
@pytest.mark.parametrize("size", [1, 3, 150])
def test_scores_equal_the_plain_formula(size, order):
    corpus = sentences(size, seed=1)
    model, reference = LanguageModel(table_of(corpus, order)), KneserNey(corpus, order)
    for sentence in [*corpus, *sentences(40, seed=2), [3, UNKNOWN, 3], []]:
        expected = reference.scores(sentence)
        assert model.scores(sentence) == pytest.approx(expected, abs=ROUNDING * order)


@pytest.mark.parametrize("size", [3, 150])
def test_probabilities_sum_to_one(size):
    corpus = sentences(size, seed=3)
    model = LanguageModel(table_of(corpus))
    words = {UNKNOWN}.union(*corpus)
    for sentence in [*corpus[:5], *sentences(5, seed=4), [UNKNOWN]]:
        for length in range(len(sentence) + 1):
            assert total_probability(model, sentence[:length], words) == pytest.approx(1, abs=0.08)


def test_an_index_of_three_pairs_knows_its_word_order(tmp_path):
    pairs = [("kot śpi", "the cat sleeps"), ("pies śpi", "the dog sleeps"), ("kot", "the cat")]
    snapshot = build(tmp_path / "index", pairs)
    model, vocabulary = snapshot.statistics.language_model(1), snapshot.vocabularies[1]

    def score(text):
        return sum(model.scores([vocabulary.id_of(token.key) for token in tokenize(text)]))

    assert 0 > score("the cat sleeps") > score("the sleeps cat") > -30
    assert score("the dog") > score("dog the")
