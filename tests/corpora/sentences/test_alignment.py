import random
from collections import Counter
from functools import cache
from itertools import pairwise
from math import log, sqrt
from pathlib import Path

import numpy as np
import pytest

import corpora
from corpora.sentences._beads import cheapest_path
from corpora.sentences.blocks import align_sentences, is_block, split_block
from corpora.sentences.wrapping import unwrapped
from tests.shared import needs_shared, shared_lines

_ROWS = (Path(corpora.__file__).parent / "sample/pl-en.tsv").read_text("utf-8").splitlines()
SAMPLE = [tuple(row.split("\t")) for row in _ROWS]
BEADS = [(0, 1), (1, 0), *((a, b) for a in range(1, 5) for b in range(1, 6 - a))]


def bead_cost(first, second, weights):
    """Units are (length, clues)."""
    x, y = (sum(length for length, _ in side) for side in (first, second))
    if not first or not second:
        return 4 + 0.01 * (x + y)
    one, other = (Counter(it for _, clues in side for it in clues) for side in (first, second))
    dilution = 0.5 * log(max(len(first), len(second)))
    shared = sum(weights[clue] - dilution for clue in (one & other).elements())
    return 2 * (len(first) + len(second) - 2) + 0.7 * abs(x - y) / sqrt((x + y) / 2 + 10) - shared


@pytest.mark.parametrize("seed", range(30))
def test_kernel_finds_the_cheapest_path(seed):
    rng = random.Random(seed)
    weights = [rng.uniform(0, 4) for _ in range(6)]
    first, second = (
        [(rng.randint(1, 150), rng.sample(range(6), rng.randrange(3))) for _ in range(size)]
        for size in (rng.randint(1, 9), rng.randint(1, 9))
    )

    @cache
    def best(i, j):
        return min(
            (
                best(i - a, j - b) + bead_cost(first[i - a : i], second[j - b : j], weights)
                for a, b in BEADS
                if a <= i and b <= j
            ),
            default=0,
        )

    arrays = []
    for side in (first, second):
        arrays += [
            np.cumsum([0.0, *(length for length, _ in side)]),
            np.cumsum([0, *(len(clues) for _, clues in side)], dtype=np.int64),
            np.array([it for _, clues in side for it in clues], np.int32),
        ]
    low = np.zeros(len(first) + 1, np.int64)
    path = cheapest_path(*arrays, np.array(weights), low, low + len(second))
    cost = sum(bead_cost(first[i:k], second[j:m], weights) for (i, j), (k, m) in pairwise(path))
    assert cost == pytest.approx(best(len(first), len(second)))


def test_running_text_gives_its_sentences_back():
    found = set(align_sentences(*(" ".join(side) for side in zip(*SAMPLE, strict=True))))
    assert len(found & set(SAMPLE)) > 0.9 * len(SAMPLE)


@needs_shared
def test_recovers_after_a_missing_part():
    polish, english = (shared_lines(f"legal/dev.{it}") for it in ("pl", "en"))
    found = set(align_sentences("\n".join(polish[:100] + polish[250:]), "\n".join(english)))
    whole = set(align_sentences("\n".join(polish[250:]), "\n".join(english[250:])))
    assert len(found & whole) > 0.9 * len(whole)


@pytest.mark.parametrize("gaps", [True, False])
def test_no_text_is_lost_or_reordered(gaps):
    rng = random.Random(2)
    parts = ["Word", "words", "Article 5", ". ", "; ", ", ", " ", "\n", "(a) ", "1. ", "。", "語"]
    for _ in range(400):
        texts = ["".join(rng.choices(parts, k=rng.choice([0, 1, 5, 90]))) for _ in range(2)]
        pieces = list(align_sentences(*texts, gaps))
        assert all(map(any, pieces))
        for side in (0, 1):
            assert "".join("".join(it[side] for it in pieces).split()) == "".join(
                texts[side].split()
            )


def test_a_long_sentence_is_cut_at_its_list_items():
    polish = [f"{n}) dostarcza towary wymienione w załączniku {n * 7};" for n in range(1, 40)]
    english = [f"({n}) delivers the goods listed in Annex {n * 7};" for n in range(1, 40)]
    texts = " ".join(polish), " ".join(english)
    assert is_block(*texts)
    assert split_block(*texts) == list(zip(polish, english, strict=True))


def test_what_is_a_block():
    sentence = "The buyer bears " + "all of the costs and " * 11 + "the risks. "
    assert not is_block(sentence * 3, sentence * 3)
    assert is_block(sentence * 4, sentence * 4)
    assert is_block("今日は雨が降っています。" * 30, "It rains today.")


def test_only_wrapped_lines_are_joined():
    wrapped = ["the buyer bears the costs of transport and all of the"] * 4 + ["risks.", "Title"]
    assert unwrapped(wrapped).splitlines() == [" ".join(wrapped[:5]), "Title"]
    lines = [english for _, english in SAMPLE]
    assert unwrapped(lines).splitlines() == lines
