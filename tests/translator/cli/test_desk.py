import json

import pytest


@pytest.fixture
def folder(translator_of):
    return translator_of([("Mam 2 koty \x1b[2J.", "I have 2 cats."), ("kot", "cat")]).index.folder


def test_search(locution, folder):
    found = json.loads(locution("search", folder, "kot*", "--from", "pl", "--json")[1])
    assert (found["total"], found["hits"][0]["source_spans"]) == (2, [[0, 3]])
    status, out, _ = locution("search", folder, "kot*", "--from", "pl", "--offset", 1)
    assert status == 0
    assert "2 pairs (pl → en), showing 2 to 2" in out
    assert "Mam 2 ⟦koty⟧" in out
    assert "\x1b" not in out


def test_bad_syntax_is_one_line(locution, folder):
    status, out, error = locution("search", folder, "(kot", "--from", "pl")
    assert (status, out, error.count("\n")) == (1, "", 1)
    assert "brackets" in error


def test_match(locution, folder):
    [match] = json.loads(locution("match", folder, "I have 3 dogs.", "--json")[1])["matches"]
    assert (match["source"], match["percent"]) == ("I have 2 cats.", 80)
    assert match.keys() >= {"source", "target", "percent", "origin"}
    out = locution("match", folder, "I have 3 dogs.")[1]
    assert " 80%  I have ⟦2 cats⟧." in out
    assert "yours: I have ⟦3 dogs⟧." in out
    assert "No stored sentence" in locution("match", folder, "zebra", "--from", "pl")[1]
    assert locution("match", folder, " ")[0] == 2
