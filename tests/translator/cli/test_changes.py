import json
from pathlib import Path

import pytest

from corpora.sample import sample_pairs


@pytest.fixture
def memory(locution):
    for side, language in enumerate(("pl", "en")):
        lines = "".join(f"{pair[side]}\n" for pair in sample_pairs())
        Path(f"sample.{language}").write_text(lines, encoding="utf-8")
    assert locution("index", "memory", "sample.pl", "sample.en")[0] == 0
    return locution


def translated(locution, text, source="pl"):
    Path("input.txt").write_text(text, encoding="utf-8")
    return locution("translate", "memory", "input.txt", "--from", source)[1]


def pairs(locution):
    return json.loads(locution("info", "memory", "--json")[1])["pairs"]


def test_a_correction_is_added_and_removed_from_either_side(memory):
    assert memory("add", "memory", "A badger sleeps.", "Borsuk śpi.", "--from", "en")[0] == 0
    assert translated(memory, "Borsuk śpi.") == "A badger sleeps."
    assert (
        memory("remove", "memory", "--pair", "A badger sleeps.", "Borsuk śpi.", "--from", "en")[0]
        == 0
    )
    assert "badger" not in translated(memory, "Borsuk śpi.")


def test_a_glossary_overrides_the_corpus_and_the_longest_term_wins(memory):
    Path("terms.csv").write_text("pl,en\nkoszty,outlays\nkoszty transportu,freight charges\n")
    assert memory("index", "memory", "terms.csv", "--terms")[0] == 0
    assert "freight charges" in translated(memory, "Wykonawca ponosi koszty transportu.")
    assert "outlays" in translated(memory, "Najemca ponosi koszty.")
    assert "koszty transportu" in translated(memory, "The tenant bears freight charges.", "en")


def test_a_source_is_removed_by_one_of_its_files(memory):
    count = pairs(memory)
    status, output, _ = memory("remove", "memory", "--origin", "sample.en", "--dry-run")
    assert (status, output.splitlines()[-1]) == (0, f"Would remove {count} pairs.")
    assert pairs(memory) == count
    assert memory("remove", "memory", "--origin", "sample.en")[0] == 0
    assert memory("optimize", "memory")[0] == memory("check", "memory")[0] == 0
    assert pairs(memory) == 0
    assert translated(memory, "Dzień dobry.") == "Dzień dobry."


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (("remove", "memory"), 2, "give one of"),
        (("remove", "memory", "--origin", "other.tmx"), 1, "sample.{pl,en}"),
        (("remove", "memory", "--query", "xyzzy"), 1, "no pair matches"),
        (("add", "memory", "kot", " ", "--from", "pl"), 1, "empty side"),
        (("optimize", "memory", "--memory", "lots"), 2, "500MB"),
        (("check", "nowhere"), 1, "does not exist"),
    ],
)
def test_a_mistake_names_its_cause(memory, arguments, status, cause):
    ending, _, errors = memory(*arguments)
    assert ending == status
    assert cause in errors


def test_check_names_each_damaged_file(memory):
    damaged = [next(Path("memory").glob(f"*.{kind}")) for kind in ("segment", "vocabulary")]
    for path in damaged:
        path.write_bytes(path.read_bytes()[:-1] + b"x")
    status, _, errors = memory("check", "memory")
    assert status == 1
    assert all(path.name in errors for path in damaged)


def test_add_says_when_a_correction_is_also_a_term(memory):
    assert "also a term" in memory("add", "memory", "umowa", "covenant", "--from", "pl")[1]
    assert "also a term" not in memory("add", "memory", "To kot.", "A cat.", "--from", "pl")[1]
