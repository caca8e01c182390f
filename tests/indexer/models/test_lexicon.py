import random
from collections import Counter

import numpy as np
import pytest

from indexer.models._lexicon import LinkTables
from indexer.models.lexicon import Lexicon
from indexer.store.columns import UNLINKED, Column


def linked_pairs(seed):
    """Each sentence is a list of a word and its link."""
    chance = random.Random(seed)

    def sentence(length, other_length):
        links = [UNLINKED, *range(other_length)]
        return [(chance.randrange(3, 12), chance.choice(links)) for _ in range(length)]

    lengths = [(chance.randint(1, 5), chance.randint(1, 5)) for _ in range(40)]
    return [(sentence(first, second), sentence(second, first)) for first, second in lengths]


def column(sentences):
    separator = (0, UNLINKED)
    tokens = [separator, *(token for sentence in sentences for token in (*sentence, separator))]
    words, links = np.array(tokens, np.uint32).T.copy()
    return Column(words, np.zeros(len(words), np.uint8), links.astype(np.uint8))


def lexicon_of(pairs):
    return Lexicon.of(*map(column, zip(*pairs, strict=True)))


def plain_counts(pairs):
    """A link that both words make counts once. A word that makes none is paired with 0."""
    counts = Counter()
    for first, second in pairs:
        links = {(i, j) for i, (_, j) in enumerate(first)}
        links |= {(i, j) for j, (_, i) in enumerate(second)}
        counts.update(
            (0 if i == UNLINKED else first[i][0], 0 if j == UNLINKED else second[j][0])
            for i, j in links
        )
    return counts


def entries(lexicon):
    columns = lexicon.first_words().tolist(), lexicon.columns.tolist(), lexicon.counts.tolist()
    return {(first, second): count for first, second, count in zip(*columns, strict=True)}


@pytest.mark.parametrize("seed", range(3))
def test_counts_equal_a_plain_count(seed):
    pairs = linked_pairs(seed)
    assert entries(lexicon_of(pairs)) == plain_counts(pairs)


def test_parts_add_up_to_the_whole():
    pairs = linked_pairs(4)
    parts, counts = [lexicon_of(pairs[:3]), lexicon_of(pairs[3:])], plain_counts(pairs)
    assert entries(Lexicon.summed(parts)) == counts
    tables = LinkTables(parts)
    for side in (0, 1):
        for word in range(3, 14):
            expected = sum(count for words, count in counts.items() if words[side] == word)
            assert tables.frequency(side, word) == expected
