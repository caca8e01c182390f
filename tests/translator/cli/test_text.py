"""`locution index --text`"""

import json
from pathlib import Path

import pytest

from tests.translator.cli.test_commands import write


@pytest.mark.parametrize("wanted", ["castle", "lock"])
def test_text_changes_a_choice(locution, translator_of, wanted):
    pairs = [("zamek", "castle"), ("zamek", "lock"), ("stary", "old"), ("dom", "house")]
    folder = translator_of(pairs * 3).index.folder
    frames = ["old {}", "an old {}", "the old {}", "this old {} is mine", "my old {}"]
    write({"more.en": "\n".join(it.format(wanted) for it in frames * 4), "draft": "stary zamek"})
    assert locution("index", folder, "--text", "more.en")[1].startswith("Added 20 lines of text")
    assert locution("translate", folder, "draft", "--from", "pl")[1] == f"old {wanted}"


def test_text_is_listed_but_makes_no_pairs(locution):
    write(
        {"a.pl": "kot\n", "a.en": "cat\n", "b.en": "a dog\n\na cat\n", "b.pl": "pies", "c": "dom"}
    )
    status, out, err = locution("index", "new", "a.pl", "a.en", "--text", "b.en", "--text", "b.pl")
    assert (status, err) == (0, "")
    assert out.startswith("Added 1 pair and 3 lines of text")
    assert "already" in locution("index", "new", "--text", "b.en")[2]
    locution("index", "new", "--text", "c", "--text-lang", "PL")
    info = json.loads(locution("info", "new", "--json")[1])
    assert (info["pairs"], len(info["sources"]), info["tokens"]) == (1, 1, {"pl": 1, "en": 1})
    assert {it["name"]: it["lines"] for it in info["texts"]} == {"b.en": 2, "b.pl": 1, "c": 1}
    assert "2 b.en" in locution("info", "new")[1]
    assert "does not occur" in locution("lookup", "new", "dog", "--from", "en")[1]


def test_text_may_come_before_the_pairs(locution):
    write({"a.pl": "kot\n", "a.en": "cat\n", "b.en": "a cat\n"})
    assert locution("index", "new", "--text", "b.en", "--langs", "pl,en")[0] == 0
    assert locution("translate", "new", "a.pl", "--from", "pl")[1] == "kot\n"
    locution("index", "new", "a.pl", "a.en")
    assert locution("translate", "new", "a.pl", "--from", "pl")[1] == "cat\n"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--text a.en", "not an index yet"),
        ("a.pl a.en --text notes", "--text-lang"),
        ("a.pl a.en --text b.de", "text in pl or en"),
        ("a.pl a.en --text blank.en", "holds no text"),
        ("a.pl a.en --text none.en", "does not exist"),
    ],
)
def test_unusable_text_leaves_no_index(locution, arguments, cause):
    write({"a.pl": "kot", "a.en": "cat", "notes": "dog", "b.de": "Hund", "blank.en": " \n"})
    status, _, err = locution("index", "new", *arguments.split())
    assert status == 1
    assert cause in err
    assert not Path("new").exists()
