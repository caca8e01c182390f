import json
from pathlib import Path

import pytest

from corpora import Pair


def test_the_tables_leave_out_removed_pairs(locution, translator_of):
    pairs = [Pair(" ".join("a" * (n + 1)), "bb", "one") for n in (0, 1, 5, 6, 20, 21, 40)]
    index = translator_of([*pairs, Pair("żółw", "a  turtle", "two"), Pair("x", "y", "gone")]).index
    index.remove(origin="gone")
    report = json.loads(locution("stats", index.folder, "--json")[1])
    assert report["pairs"] == 8
    assert [list(it.values()) for it in report["sources"]] == [
        ["one", 7, {"pl": 1, "en": 2}, {"pl": 81, "en": 2}],
        ["two", 1, {"pl": 4, "en": 9}, {"pl": 4, "en": 9}],
    ]
    assert report["blocks"] == {
        "pl": {"words": 2, "phrases": 2, "sentences": 2, "documents": 2},
        "en": {"words": 7, "phrases": 1, "sentences": 0, "documents": 0},
    }


@pytest.mark.parametrize(("pairs", "share"), [([], "0.0%"), ([("ab", "aaab")], "50.0%")])
def test_even_a_tiny_index_is_plotted(locution, translator_of, pairs, share):
    pytest.importorskip("matplotlib")
    status, out, _ = locution("stats", translator_of(pairs).index.folder, "--plot", "zipf.svg")
    assert status == 0
    assert f"en to pl: {share} on letters" in out
    assert b"<svg" in Path("zipf.svg").read_bytes()


@pytest.mark.parametrize(("name", "status"), [("notes.txt", 2), ("absent/zipf.png", 1)])
def test_a_bad_plot_name_is_refused_first(locution, sample, name, status):
    assert locution("stats", sample.index.folder, "--plot", name)[:2] == (status, "")
