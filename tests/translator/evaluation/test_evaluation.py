import pytest

from corpora.sample import sample_pairs
from translator.evaluation.curve import curve_sizes, learning_curve, random_share
from translator.evaluation.errors import EvaluationError
from translator.evaluation.examples import Examples
from translator.evaluation.significance import paired_bootstrap
from translator.training.bleu import bleu_metric


def test_only_live_whole_sentences_count_as_seen(translator_of):
    index = translator_of([("Mam 2 koty.", "I have 2 cats."), ("pies", "dog")]).index
    index.remove(pair=("pies", "dog"))
    lines = ["mam 2 koty .", "Mam 3 koty.", "koty", "pies", "żubr żubr"]
    examples = Examples.of([(line, "x") for line in lines], 0)
    assert examples.lines_in(index.snapshot()) == 1
    assert examples.unknown_rate(index.snapshot()) == 3 / 8


def test_the_bootstrap_tells_a_tie_and_a_slip_from_a_real_difference():
    right = [pair.second for pair in sample_pairs()[200:260]]
    wrong = [" ".join(line.split()[::-1]) for line in right]
    outputs = [right, right, wrong[:1] + right[1:], wrong]
    result = paired_bootstrap(bleu_metric("en"), outputs, right)
    tie, slip, real = result[0]
    assert tie == 1 > slip > 0.05 > real
    assert paired_bootstrap(bleu_metric("en"), outputs, right) == result


def test_shares_are_nested(sample):
    snapshot = sample.index.snapshot()
    small, large = (set(random_share(snapshot, size)) for size in (30, 60))
    assert (len(small), len(large)) == (30, 60)
    assert small < large != set(list(snapshot.pairs())[:60])


def test_a_flat_curve_promises_nothing(translator_of):
    snapshot = translator_of(sample_pairs()[:32]).index.snapshot()
    curve = learning_curve(snapshot, Examples(0, ["qq ww xx zz"], ["qq ww xx zz"]), ["window"])
    assert [(it.gain, it.more_data_helps) for it in curve.trends] == [(0, False)]


def test_a_curve_needs_a_pair_in_its_smallest_share():
    with pytest.raises(EvaluationError, match="16 pairs"):
        curve_sizes(15)
