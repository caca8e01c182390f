"""The kernels against plain Python that works on the original text."""

import random
from collections import Counter

import numpy as np
import pytest

from corpora.tokens import Kind, tokenize
from indexer.search.collecting import NGramSearcher
from indexer.snapshot import Hits
from indexer.window import count_in_windows, window_spans
from tests.indexer.building import build


def reference_window(source, target, at, length, delta):
    own, other = tokenize(source), tokenize(target)
    offsets = own[at].start, own[at + length - 1].end - 1 if length > 1 else own[at].start
    first, last = (
        sum(token.start <= offset * len(target) // len(source) for token in other) - 1
        for offset in offsets
    )
    return other[max(first - delta, 0) : last + delta + 1]


def reference_counts(windows, longest):
    counts = Counter()
    for window in windows:
        runs = (window[at : at + n] for at in range(len(window)) for n in range(1, longest + 1))
        plain = (it for it in runs if all(t.kind in (Kind.WORD, Kind.MARK) for t in it))
        counts.update({tuple(token.key for token in run) for run in plain})
    return counts


def window_keys(snapshot, side, keys, delta):
    windows = []
    for hits in NGramSearcher(snapshot, side).hits(keys):
        stored = snapshot.segments[hits.segment].sides[1 - side]
        for span in window_spans(snapshot, side, hits, len(keys), delta).tolist():
            windows.append([snapshot.vocabularies[1 - side][it] for it in stored.words(*span)])
    return windows


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    rng = random.Random(4)
    words = ["a", "żółw", "Kot", "członkowskie", "1234,5", "%s", "b,", "猫犬", "(c)"]
    pairs = [
        tuple(" ".join(rng.choices(words, k=rng.randint(1, 20))) for _ in "12") for _ in range(150)
    ]
    return build(tmp_path_factory.mktemp("index"), pairs[:100], pairs[100:]), pairs


@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize("delta", [0, 2, 2**40])
@pytest.mark.parametrize("keys", [["a"], ["kot", "żółw"], ["b", ",", "1234,5"]])
def test_windows_and_counts_equal_the_reference(corpus, side, delta, keys):
    snapshot, pairs = corpus
    windows = []
    for pair in pairs:
        own = [token.key for token in tokenize(pair[side])]
        places = [at for at in range(len(own)) if own[at : at + len(keys)] == keys]
        windows += [
            reference_window(pair[side], pair[1 - side], at, len(keys), delta) for at in places
        ]
    expected = sorted([token.key for token in window] for window in windows)
    assert expected
    assert sorted(window_keys(snapshot, side, keys, delta)) == expected

    found = NGramSearcher(snapshot, side).hits(keys)
    tally = count_in_windows(snapshot, side, found, len(keys), delta, longest=3)
    listed, vocabulary = tally.most_frequent(10**6), snapshot.vocabularies[1 - side]
    counts = {tuple(vocabulary[word] for word in words): count for words, count in listed}
    assert counts == reference_counts(windows, 3)
    assert list(counts.values()) == sorted(counts.values(), reverse=True)
    assert tally.most_frequent(8) == listed[:8]


def test_the_published_offsets_put_because_in_the_window(tmp_path):
    # The paper's lengths and offset, in sentences of our own.
    polish = (
        "Sąd pierwszej instancji oddalił wniosek spółki o zwrot kosztów postępowania oraz o "
        "wstrzymanie wykonania zaskarżonej decyzji urzędowej poniewaz został on złożony już po "
        "upływie dnia."
    )
    english = (
        "The court of first instance dismissed the application of the company for its costs and "
        "for a suspension of the contested official decision because it had been lodged after "
        "the last day had gone."
    )
    assert (polish.index("poniewaz"), len(polish), len(english)) == (135, 182, 194)
    snapshot = build(tmp_path / "index", [(polish, english)])
    assert window_keys(snapshot, 0, ["poniewaz"], 2) == [
        ["official", "decision", "because", "it", "had"]
    ]


def test_the_end_of_a_long_source_meets_the_end_of_a_short_target(tmp_path):
    snapshot = build(tmp_path / "index", [("bardzo " * 20 + "koniec", "a very long end")])
    assert window_keys(snapshot, 0, ["koniec"], 0) == [["end"]]


def test_a_tie_goes_to_the_word_at_the_scaled_place(tmp_path):
    snapshot = build(tmp_path / "index", [("aa bb cc dd ee", "vv ww xx yy zz")])
    for key, expected in (("aa", "vv"), ("cc", "xx"), ("ee", "zz")):
        found = NGramSearcher(snapshot, 0).hits([key])
        [((word,), _)] = count_in_windows(snapshot, 0, found, 1, 2, longest=1).most_frequent(1)
        assert snapshot.vocabularies[1][word] == expected


def test_positions_outside_a_sentence_have_empty_windows(corpus):
    hits = Hits(0, np.array([0, 2**32 - 1], np.uint32), np.zeros(2, np.intp))
    assert window_spans(corpus[0], 0, hits, 1).tolist() == [[0, 0], [0, 0]]


def test_a_thinned_sample_has_windows(tmp_path):
    snapshot = build(tmp_path / "index", [("art 5", "article")] * 12)
    found = NGramSearcher(snapshot, 0).hits(["art", "5"], limit=4)
    [(_, count)] = count_in_windows(snapshot, 0, found, 2, 2, longest=1).most_frequent(1)
    assert count == 4
