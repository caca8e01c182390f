import os
import subprocess
import sys

import pytest

from tests.scripts.test_benchmark import BENCHMARK
from tests.translator.methods.phrase.household import household_pairs
from translator.methods.phrase.confidence import WEIGHTS_FILE

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell")


def test_each_task_is_ranked_with_weights_from_the_other_corpora(tmp_path):
    """Drafts differ only in their unknown words, so a fit must learn to rank by those."""
    pairs = household_pairs()
    for start, corpus in enumerate(("first", "second")):
        (tmp_path / corpus).mkdir()
        for side, language in enumerate(("pl", "en")):
            dev = []
            for number, pair in enumerate(pairs[start::5]):
                words, unknown = pair[side].split(), number % 3
                strange = [("xqzvw", "jjkyy")[side]] * 2 * unknown
                dev.append(" ".join([*words[:-1], *strange, words[-1]]))
            train = [pair[side] for number, pair in enumerate(pairs) if number % 5 != start]
            for split, lines in {"train": train, "dev": dev}.items():
                (tmp_path / corpus / f"{split}.{language}").write_bytes("\n".join(lines).encode())
    before = WEIGHTS_FILE.read_bytes()
    out = subprocess.check_output(
        [BENCHMARK, "confidence", "--data", tmp_path],
        env=os.environ | {"PYTHON": sys.executable},
        encoding="utf-8",
    )
    correlations = dict(map(str.split, out.splitlines()[1:]))
    assert set(correlations) == {"first:pl-en", "first:en-pl", "second:pl-en", "second:en-pl"}
    assert all(0.7 < float(value) <= 1 for value in correlations.values()), out
    assert WEIGHTS_FILE.read_bytes() == before
