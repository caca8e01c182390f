import json
import sys
from pathlib import Path

import pytest

TEXT = "kot\n🙂 xa\tkot xb\r\n"
DRAFT = "kot\n🙂 guessxa\tkot guessxb\r\n"
LISTED = "line 2: guess: “guessxa” is a guess.\nline 2: guess: “guessxb” is a guess.\n"
COUNT = "2 warnings: 2 guess."
ADVICE = " --warnings says where to look."


@pytest.fixture
def translate(locution, sample, guessing):
    Path("in.txt").write_bytes(TEXT.encode())
    return lambda *flags: locution("translate", sample.index.folder, "in.txt", "--from=pl", *flags)


def test_piped_text_stays_clean_and_warnings_are_counted(translate):
    assert translate() == (0, DRAFT, f"{COUNT}{ADVICE}\n")
    assert translate("--warnings") == (0, DRAFT, f"{LISTED}{COUNT}\n")
    assert "  guess: “guessxb” is a guess.\n" in translate("--explain")[2]


def test_a_whole_file_has_them_counted_and_listed(translate):
    tally = "0 exact matches, 0 close matches, 2 drafts.\n"
    assert translate("-o", "-") == (0, DRAFT, f"{tally}{COUNT}{ADVICE}\n")
    assert translate("-o", "-", "--warnings") == (0, DRAFT, f"{LISTED}{tally}{COUNT}\n")


def test_spans_count_code_points(translate):
    clean, warned = map(json.loads, translate("--json")[1].splitlines())
    assert clean["warnings"] == []
    assert warned["warnings"][0] == {
        "kind": "guess",
        "message": "“guessxa” is a guess.",
        "source_span": [2, 4],
        "target_span": [2, 9],
    }


def test_guesses_are_marked_on_request_or_on_a_terminal(translate, monkeypatch):
    marked = "kot\n🙂 ⟦guessxa⟧\tkot ⟦guessxb⟧\r\n"
    assert translate("--mark")[1] == marked
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert "\x1b[4mguessxa\x1b[0m\tkot" in translate()[1]
    monkeypatch.setenv("NO_COLOR", "1")
    assert translate()[1] == marked


@pytest.mark.parametrize("flag", ["--json", "--output=-"])
def test_marks_are_only_for_lines_of_text(translate, flag):
    status, out, err = translate("--mark", flag)
    assert (status, out, "--mark" in err) == (2, "", True)


def test_a_lost_negation_is_counted(locution, translator_of):
    folder = translator_of([("kot", "cat"), ("śpi", "sleeps")]).index.folder
    Path("in.txt").write_bytes("kot nie śpi\n".encode())
    err = locution("translate", folder, "in.txt", "--from=pl", "--method=word")[2]
    assert "1 negation" in err


def test_match_shows_its_warnings(locution, translator_of):
    folder = translator_of([("Kot nie je 2 ryb.", "The cat does not eat 2 fish.")]).index.folder
    arguments = "match", folder, "Kot je 3 ryb.", "--from=pl"
    assert "! number: The stored sentence has “2” where yours has “3”." in locution(*arguments)[1]
    (match,) = json.loads(locution(*arguments, "--json")[1])["matches"]
    assert [(own["kind"], own["source_span"], own["query_span"]) for own in match["warnings"]] == [
        ("negation", [4, 7], None),
        ("number", [11, 12], [7, 8]),
    ]
