import json
from pathlib import Path

import pytest

from corpora.sample import sample_pairs

NEW = "Wykonawca ponosi koszty transportu."
STORED = sample_pairs()[0]


@pytest.fixture
def translate(locution, sample):
    def run(text, *flags):
        Path("draft").write_bytes(text.encode())
        return locution("translate", sample.index.folder, "draft", "--from", "pl", *flags)

    return run


def test_json_has_an_object_for_each_line(translate):
    text = f"{NEW}\r\n\n{STORED.first}\nXqz"
    out = translate(text, "--json", "--alternatives", 2)[1]
    new, blank, stored, unknown = records = list(map(json.loads, out.splitlines()))
    assert [it["source"] for it in records] == text.splitlines()
    assert [it["translation"] for it in records] == translate(text)[1].splitlines()
    assert 0 < new["confidence"] < 1
    assert 0 < new["match"] < 100
    assert 1 <= len(new["alternatives"]) <= 2
    assert blank["phrases"] == []
    assert stored["match"] == 100
    assert stored["phrases"] == [
        {"source": STORED.first, "target": STORED.second, "origin": STORED.origin}
    ]
    assert unknown["unknown"] == ["Xqz"]
    assert unknown["phrases"][0]["origin"] is None


def test_alternatives_stay_on_their_line(translate):
    text = f"\t{NEW}\r\n\n{NEW}"
    indented, blank, last = translate(text, "--alternatives", 3)[1].split("\n")
    best, *others = last.split("\t")
    assert best == translate(NEW)[1]
    assert 1 <= len(set(others) - {best}) == len(others) <= 3
    assert blank == ""
    assert indented == "\t".join(f" {it}" for it in (best, *others)) + "\r"


def test_an_explanation_shows_the_stored_pair(translate):
    _, out, err = translate(STORED.first, "--explain")
    assert out == STORED.second
    assert f"{STORED.first} = {STORED.second}  [{STORED.origin}]" in err


def test_options_are_checked(translate):
    assert "costs" in translate(NEW, "--beam", 1)[1]
    assert translate(NEW, "--beam", 0)[0] == translate(NEW, "--alternatives", -1)[0] == 2
    status, _, err = translate(NEW, "--method", "window", "--beam", 5)
    assert status == 1
    assert "no option 'beam'" in err
