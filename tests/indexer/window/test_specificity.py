"""`Tally.most_specific` against counts taken from the original text."""

import random
from collections import Counter

import pytest

from indexer.search.collecting import NGramSearcher
from indexer.window import count_in_windows
from tests.indexer.building import build


def ngrams(text, longest):
    words = text.split()
    sizes = range(1, longest + 1)
    return [tuple(words[at : at + n]) for n in sizes for at in range(len(words) - n + 1)]


@pytest.mark.parametrize("scale", [1.0, 2.5])
@pytest.mark.parametrize("longest", [1, 3])
def test_the_heaviest_ngrams_are_found_with_their_share_of_the_corpus(tmp_path, scale, longest):
    chance = random.Random(longest)
    targets = [" ".join(chance.choices("abcdefg", range(1, 8), k=6)) for _ in range(120)]
    pairs = [("kot" if chance.random() < 0.3 else "pies", target) for target in targets]
    snapshot = build(tmp_path / "index", pairs[:70], pairs[70:])
    everywhere = Counter(ngram for target in targets for ngram in ngrams(target, longest))
    windows = (set(ngrams(target, longest)) for source, target in pairs if source == "kot")
    inside = Counter(ngram for window in windows for ngram in window)

    tally = count_in_windows(snapshot, 0, NGramSearcher(snapshot, 0).hits(["kot"]), 1, 9, 3)
    rows = tally.most_specific(snapshot.view, 1, 10_000, scale, longest)

    assert len(rows) == len(inside)
    for words, count, specificity, drift, weight in rows:
        ngram = tuple(snapshot.vocabularies[1][word] for word in words)
        assert count == inside[ngram]
        assert specificity == pytest.approx(min(1, count * scale / everywhere[ngram]))
        assert weight == pytest.approx(count * specificity**0.4 / (1 + drift / 10))
    assert sorted(rows, key=lambda row: -row[-1]) == rows
    for limit in (0, 1, 5):
        assert tally.most_specific(snapshot.view, 1, limit, scale, longest) == rows[:limit]
