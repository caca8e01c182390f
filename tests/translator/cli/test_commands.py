import gzip
import json
from pathlib import Path

import pytest

from corpora import Pair
from translator import __version__
from translator.cli.program import program


def write(files):
    for name, text in files.items():
        Path(name).write_bytes(text.encode() if isinstance(text, str) else text)


def test_a_corpus_of_one_pair(locution):
    write({"a.pl": "kot\n", "a.en": "cat\n", "draft": "kot\n"})
    status, out, err = locution("index", "one", "a.pl", "a.en")
    assert (status, err) == (0, "")
    assert out.startswith("Added 1 pair in")
    assert "100%  cat (1)" in locution("lookup", "one", "kot")[1]
    assert locution("translate", "one", "draft") == (0, "cat\n", "")


def test_info_lists_each_source_once(locution):
    write({"a.pl": "kot\n\npies\n", "a.en": "cat\nlost\ndog\n", "x": "a house\n", "y": "dom\n"})
    assert "Skipped 1 pair" in locution("index", "memory", "a.pl", "a.en")[2]
    assert "already" in locution("index", "memory", "a.pl", "a.en")[2]
    locution("index", "memory", "x", "y", "--langs", "en,pl", "--jobs", 1)
    info = json.loads(locution("info", "memory", "--json")[1])
    assert (info["pairs"], info["languages"]) == (3, ["pl", "en"])
    assert info["tokens"] == {"pl": 3, "en": 4}
    assert [source["pairs"] for source in info["sources"]] == [2, 1]
    assert "2 a.{pl,en}" in locution("info", "memory")[1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("index new none.pl a.en", "none.pl does not exist"),
        ("index new b.pl b.en", "has 2 lines but"),
        ("index new empty.pl empty.en", "holds no pair"),
        ("index new a.pl a.en --langs pl,polish!", "not a language code"),
        ("index . a.pl a.en", "is not an index"),
        ("lookup . kot", "is not an index"),
        ("info new", "does not exist"),
        ("lookup INDEX kot --from de", "use pl or en"),
        ("lookup INDEX qqqq", "--from"),
        ("translate INDEX a.pl none.pl --from pl", "none.pl does not exist"),
        ("translate INDEX legacy --from pl --encoding utf-8", "line 2: byte 0xB3"),
        ("align words b.pl b.en", "has 2 lines but"),
    ],
)
def test_a_failure_is_one_line_and_leaves_nothing(locution, sample, arguments, cause):
    write({"a.pl": "kot\n", "a.en": "cat\n", "b.pl": "a\nb\n", "b.en": "a\n"})
    write({"empty.pl": "", "empty.en": "", "legacy": b"a\n\xb3\n"})
    before = sorted(Path().iterdir())
    words = [sample.index.folder if it == "INDEX" else it for it in arguments.split()]
    status, out, err = locution(*words)
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert cause in err
    assert "; " in err  # a remedy follows
    assert sorted(Path().iterdir()) == before


@pytest.mark.parametrize(
    "arguments", ["nonsense", "index new", "index new a b --langs pl", "translate x --jobs 0"]
)
def test_wrong_usage_exits_with_2(locution, arguments):
    assert locution(*arguments.split())[:2] == (2, "")


@pytest.mark.parametrize("name", program.list_commands(None))
def test_help_has_an_example(locution, name):
    assert f"  locution {name}" in locution(name, "--help")[1].partition("Example:")[2]


def test_version(locution):
    assert locution("--version") == (0, f"locution {__version__}\n", "")


def test_lookup_as_json(locution, sample):
    out = locution("lookup", sample.index.folder, "panstwa czlonkowskie", "--json")[1]
    best = json.loads(out)["translations"][0]
    assert best.keys() == {
        "text",
        "score",
        "share",
        "count",
        "examples",
        "forms",
        "own",
        "preferred",
    }
    example = best["examples"][0]
    assert example["target"][slice(*example["target_span"])] == best["text"] == "Member States"


def test_lookup_says_when_there_is_no_hit(locution, sample):
    status, out, _ = locution("lookup", sample.index.folder, "państwa członkowske")
    assert status == 0
    assert "does not occur" in out
    assert "Did you mean: państwa członkowskie" in out


def test_stored_text_cannot_command_the_terminal(locution, translator_of):
    folder = translator_of([Pair("kot \x1b]0;a\x07", "cat \x9b2J\r", "\x1bc", 1)]).index.folder
    for arguments in (["lookup", folder, "kot"], ["info", folder]):
        for form in ([], ["--json"]):
            status, out, _ = locution(*arguments, *form)
            assert status == 0
            assert not set(out) & set("\x1b\x07\x9b\r")


def test_files_are_translated_in_turn(locution, translator_of):
    folder = translator_of([("kot", "cat")]).index.folder
    write({"a": "\ufeff kot\r\n\r\nkot", "b.gz": gzip.compress(b"kot ")})
    assert locution("translate", folder, "a", "b.gz")[1] == " cat\r\n\r\ncat\ncat "


def test_an_explanation_stays_out_of_the_translation(locution, sample):
    write({"draft": "Państwa członkowskie\n"})
    command = "translate", sample.index.folder, "draft", "--method", "window", "--ngram", 2
    _, out, err = locution(*command, "--delta", 1, "--list-length", 3, "--explain")
    assert out == locution(*command, "--delta", 1, "--list-length", 3)[1]
    assert "państwa członkowskie →" in err.lower()


def test_align_words(locution):
    write({"a": "kot\npies\n\nkot pies\n" * 5, "b": "cat\ndog\nlost\ncat dog\n" * 5})
    assert locution("align", "words", "a", "b") == (0, "0-0\n0-0\n\n0-0 1-1\n" * 5, "")


def test_demo(locution):
    status, out, err = locution("demo")
    assert (status, err) == (0, "")
    assert "%  Member States" in out
    assert "locution index" in out
    assert list(Path().iterdir()) == []
