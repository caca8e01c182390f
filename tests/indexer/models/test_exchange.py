import random
from collections import Counter
from itertools import pairwise
from math import log

import numpy as np

from indexer.models._exchange import Exchange

# A sentence is a determiner, perhaps an adjective, a noun and a verb.
PARTS = DETERMINERS, ADJECTIVES, NOUNS, VERBS = (
    range(1, 4),
    range(4, 8),
    range(8, 14),
    range(14, 19),
)
WORDS = np.arange(1, 19, dtype=np.uint32)


def text():
    chance = random.Random(1)
    tokens = [0]
    for _ in range(400):
        parts = [it for it in PARTS if it is not ADJECTIVES or chance.random() < 0.5]
        tokens += [*map(chance.choice, parts), 0]
    return np.array(tokens, np.uint32)


def first_classes():
    """The separator has class 0, and all words begin in one class."""
    return np.array([0] + [1] * len(WORDS), np.uint8)


def likelihood(tokens, classes):
    """Of a class bigram model, less the part that no clustering changes."""
    stream = classes[tokens].tolist()
    bigrams, totals = (
        sum(count * log(count) for count in Counter(it).values())
        for it in (pairwise(stream), stream[1:])
    )
    return bigrams - 2 * totals


def test_the_parts_of_speech_of_a_toy_grammar_are_found():
    classes = first_classes()
    exchange = Exchange(text(), classes, 1 + len(PARTS))
    for _ in range(5):
        exchange.sweep(WORDS, 1)
    found = {tuple(np.flatnonzero(classes == it)) for it in set(classes)}
    assert found == {(0,), *map(tuple, PARTS)}


def test_each_move_is_the_one_that_most_raises_the_likelihood():
    tokens = np.array([0, *random.Random(2).choices(range(19), k=300), 0], np.uint32)
    classes = first_classes()
    exchange = Exchange(tokens, classes, 5)
    for word in WORDS:
        moves = [np.where(np.arange(len(classes)) == word, it, classes) for it in range(1, 5)]
        exchange.sweep(np.array([word]), 1)
        assert likelihood(tokens, classes) >= max(likelihood(tokens, it) for it in moves) - 1e-5
