import json
from pathlib import Path

import pytest

from corpora.sample import sample_pairs

HELD_OUT = sample_pairs()[::20]


@pytest.fixture
def folder(translator_of, locution):
    for side, names in enumerate([("dev.pl", "polish"), ("dev.en", "english")]):
        for name in names:
            Path(name).write_bytes("".join(f"{pair[side]}\n" for pair in HELD_OUT).encode())
    return translator_of([pair for pair in sample_pairs() if pair not in HELD_OUT]).index.folder


def test_it_says_whether_the_weights_were_stored(locution, folder):
    assert "Stored the new" in locution("tune", folder, "dev.pl", "dev.en", "--from", "pl")[1]
    assert json.loads(locution("info", folder, "--json")[1])["tuned"] == ["pl"]
    assert "Kept the weights" in locution("tune", folder, "dev.en", "dev.pl", "--from", "pl")[1]


@pytest.mark.parametrize(
    "arguments",
    ["dev.en dev.pl", "dev.pl english --to pl", "english polish --from en", "english polish"],
)
def test_the_direction_comes_from_a_flag_a_name_or_the_text(locution, folder, arguments):
    assert locution("tune", folder, *arguments.split())[1].startswith("Tuned en → pl on 26 pairs")


@pytest.mark.parametrize(
    ("files", "cause"),
    [("dev.pl dev.en", "in the index already"), ("dev.pl dev.pl", "same language")],
)
def test_unusable_files_are_a_failure(locution, folder, sample, files, cause):
    status, out, err = locution("tune", sample.index.folder, *files.split())
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert cause in err
