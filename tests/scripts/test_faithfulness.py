import os
import subprocess
import sys

import pytest

from tests.scripts.test_benchmark import BENCHMARK

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell")


def test_every_corpus_is_measured_both_ways_and_pooled(tmp_path):
    files = {
        "train.pl": "kot\nśpi\npies",
        "train.en": "cat\nsleeps\ndog",
        "dev.pl": "kot nie śpi\npies śpi\nkot",
        "dev.en": "cat doesn't sleep\ndog sleeps\ncat",
    }
    (tmp_path / "pets").mkdir()
    for name, text in files.items():
        (tmp_path / "pets" / name).write_bytes(text.encode())
    out = subprocess.check_output(
        [BENCHMARK, "faithfulness", "--data", tmp_path, "--split", "dev", "--show", "lost"],
        env=os.environ | {"PYTHON": sys.executable},
        encoding="utf-8",
    )
    assert [line.split()[:3] for line in out.splitlines()[1:4]] == [
        ["pets:en-pl", "2", "1/1"],
        ["pets:pl-en", "2", "1/1"],
        ["pooled", "4", "2/2"],
    ]
    assert "pets:pl-en: negation lost\n  source     kot nie śpi\n" in out
