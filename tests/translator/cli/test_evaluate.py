import json
import os
import sys
import tempfile
import threading
from pathlib import Path

import pytest
import sacrebleu

from corpora.sample import sample_pairs
from translator.pipeline.building import METHODS

HELD_OUT = sample_pairs()[::20]
FILES = "test.pl", "test.en"


def write(pairs):
    for side, name in enumerate(FILES):
        Path(name).write_bytes("".join(f"{pair[side]}\n" for pair in pairs).encode())


@pytest.fixture
def translator(translator_of, locution):
    write(HELD_OUT)
    return translator_of([pair for pair in sample_pairs() if pair not in HELD_OUT])


@pytest.fixture
def evaluate(locution, translator):
    return lambda *arguments: locution("evaluate", translator.index.folder, *arguments)


@pytest.mark.parametrize("side", [0, 1])
def test_every_method_gets_sacrebleus_scores(evaluate, translator, side):
    source = translator.index.languages[side]
    flags = [f"--method={name}" for name in METHODS]
    status, out, err = evaluate(*FILES, "--from", source, *flags, "--json")
    report = json.loads(out)
    assert (status, err, report["lines"], report["lines_in_index"]) == (0, "", 26, 0)
    assert "bs:1000|seed:12345" in report["signatures"]["bleu"]
    references = [[pair[1 - side] for pair in HELD_OUT]]
    for place, (name, scores) in enumerate(zip(METHODS, report["methods"], strict=True)):
        lines = [translator.translate(it[side], source=source, method=name) for it in HELD_OUT]
        assert scores["bleu"] == round(sacrebleu.corpus_bleu(lines, references).score, 1)
        assert scores["chrf"] == round(sacrebleu.corpus_chrf(lines, references).score, 1)
        assert (scores["p_value"] is None) == (place == 0)


def test_stored_lines_bring_a_warning(locution, sample):
    write(HELD_OUT)
    status, out, err = locution("evaluate", sample.index.folder, *FILES)
    assert (status, out.splitlines()[0]) == (0, "pl → en: 26 lines, 0.0% unknown words")
    assert out.splitlines()[3].split() == ["phrase", "100.0", "100.0", "0.0%"]
    assert "holds 26 of the 26 test lines" in err


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="there are no named pipes")
def test_a_named_pipe_is_read_as_a_file_is(evaluate):
    os.mkfifo("pipe")
    data = Path("test.pl").read_bytes()
    threading.Thread(target=Path("pipe").write_bytes, args=[data], daemon=True).start()
    assert evaluate("pipe", "test.en") == evaluate(*FILES)


def test_the_curve_rises_and_leaves_only_its_plot(evaluate, monkeypatch, tmp_path):
    pytest.importorskip("matplotlib.figure")
    Path("temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temporary"))
    report = json.loads(evaluate(*FILES, "--curve", "curve.png", "--json")[1])
    points = report["curve"]["points"]
    assert [it["pairs"] for it in points] == [29, 59, 118, 237, 475]
    assert points[0]["bleu"]["phrase"] < points[-1]["bleu"]["phrase"]
    assert points[-1]["bleu"]["phrase"] == report["methods"][0]["bleu"]
    assert Path("curve.png").read_bytes().startswith(b"\x89PNG")
    assert not list(Path("temporary").iterdir())


def test_only_a_plot_needs_matplotlib(evaluate, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    status, out, err = evaluate(*FILES, "--curve", "curve.png")
    assert (status, out) == (1, "")
    assert "pip install '.[plot]'" in err
    write(sample_pairs()[1::10])
    assert "should still help" in evaluate(*FILES, "--curve")[1]


@pytest.mark.parametrize(
    ("pairs", "cause"), [([("kot", "")], "no test line"), ([("a", "b")] * 10_001, "10,000")]
)
def test_a_test_set_of_the_wrong_size_is_refused(evaluate, pairs, cause):
    write(pairs)
    status, out, err = evaluate(*FILES)
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert cause in err
