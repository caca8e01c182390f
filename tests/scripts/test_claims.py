import random
from importlib import import_module
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest

from indexer.models._ngrams import LanguageModel
from indexer.models.ngrams import NgramTable


@pytest.mark.parametrize("length", range(1, 7))
def test_the_search_finds_the_best_of_all_permutations(length, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).resolve().parents[2] / "scripts")
    chance = random.Random(length)
    text = [0, *(it for _ in range(60) for it in (*chance.choices(range(3, 10), k=5), 0))]
    model = LanguageModel(NgramTable.estimate(np.array(text, np.uint32), order=3))
    words = chance.choices(range(3, 11), k=length)

    order = import_module("benchmarks.claims").likeliest_order(words, model)

    assert sorted(order) == list(range(length))
    best = max(sum(model.scores(it)) for it in permutations(words))
    assert sum(model.scores([words[at] for at in order])) == pytest.approx(best)
