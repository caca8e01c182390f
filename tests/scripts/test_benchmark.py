import os
import subprocess
import sys
from pathlib import Path

import pytest

from corpora.sample import sample_pairs

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell")

BENCHMARK = Path(__file__).resolve().parents[2] / "scripts" / "benchmark"


def test_quality_reports_gains_repeats_and_links(tmp_path):
    pairs = sample_pairs()
    files = {
        "moses.tsv": ["task\tfrom\tto\tbleu\tchrf", "legal\tpl\ten\t10.0\t20.0"],
        "links/text.en": ["cat", "dog", "cat dog"] * 5,
        "links/text.fr": ["chat", "chien", "chat chien"] * 5,
        "links/gold.txt": ["0-0", "0?0", "0-0 1-0"],  # 1 - (2 + 3) / (4 + 3)
    }
    for split, part in {"train": pairs[::2], "dev": pairs[1::50], "test": pairs[:20]}.items():
        for side, language in enumerate(("pl", "en")):
            files[f"legal/{split}.{language}"] = [pair[side] for pair in part]
    for name, lines in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes("\n".join(lines).encode())

    out = subprocess.check_output(
        [BENCHMARK, "quality", "--data", tmp_path, "--jobs", "1"],
        env=os.environ | {"PYTHON": sys.executable},
        text=True,
    )

    def bleu_scores(name):
        line = next(it for it in out.splitlines() if it.startswith(name))
        return list(map(float, line.removeprefix(name).split()[::3]))

    *ours, moses = bleu_scores("legal:pl-en")
    assert (len(ours), moses) == (3, 10)
    assert bleu_scores("mean gain over Moses") == pytest.approx([it - 10 for it in ours], abs=0.11)
    assert bleu_scores("  10 lines not in train")[1] < ours[1]
    assert "tok:13a" in out
    assert "alignment error rate: 0.286" in out
