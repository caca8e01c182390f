import pytest

from translator.evaluation.metrics import word_error_rate
from translator.training.bleu import bleu_metric


@pytest.mark.parametrize(
    ("outputs", "references", "rate"),
    [
        (["The cat."], ["the cat ."], 0),
        (["I rice eat"], ["I eat rice"], 2 / 3),
        (["", "a b c"], ["x", "a b c"], 1 / 4),
        (["a b c"], ["x"], 3),
        ([], [], 0),
    ],
)
def test_word_error_rate(outputs, references, rate):
    assert word_error_rate(outputs, references) == pytest.approx(rate)


def test_precision_is_clipped():
    score = bleu_metric("en").corpus_score([" ".join(["the"] * 7)], [["the cat sat on the mat"]])
    assert (score.counts[0], score.totals[0]) == (2, 7)
    assert score.precisions[0] == pytest.approx(100 * 2 / 7)
