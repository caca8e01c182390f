import pytest
import sacrebleu

from corpora.sample import sample_pairs
from translator import Translator
from translator.errors import TuningError, UnclearDirectionError
from translator.methods.phrase.weights import FEATURES, FIXED, default_weights, weights_for
from translator.training import tune

HELD_OUT = sample_pairs()[::10]


@pytest.fixture
def translator(translator_of):
    return translator_of([pair for pair in sample_pairs() if pair not in HELD_OUT])


def bleu_into_polish(translator):
    drafts = translator.stream([pair.second for pair in HELD_OUT], source="en")
    references = [pair.first for pair in HELD_OUT]
    return sacrebleu.corpus_bleu([draft.text for draft in drafts], [references]).score


def test_better_weights_are_stored_used_and_kept(translator):
    before = bleu_into_polish(translator)
    tuning = translator.tune(HELD_OUT, source="en", jobs=1)
    assert (tuning.source, tuning.target, tuning.pairs) == ("en", "pl", len(HELD_OUT))
    assert tuning.stored
    assert before == tuning.bleu_before < tuning.bleu_after
    assert bleu_into_polish(Translator(translator.index.folder)) == tuning.bleu_after

    again = translator.tune(HELD_OUT, target="pl", jobs=2)
    assert not again.stored
    assert again.bleu_before == again.bleu_after == tuning.bleu_after

    weights = translator.index.snapshot().manifest.weights
    assert list(weights) == ["en"]
    translator.add([("żubr", "bison")])
    assert translator.index.snapshot().manifest.weights == weights


def test_worse_weights_leave_the_index_alone(translator, monkeypatch):
    monkeypatch.setattr(tune, "fit", lambda *_, **__: dict.fromkeys(FEATURES, -1.0))
    before = translator.index.snapshot()
    tuning = translator.tune(HELD_OUT, source="pl")
    assert tuning.bleu_after < tuning.bleu_before
    assert not tuning.stored
    assert translator.index.snapshot() is before


@pytest.mark.parametrize(
    ("pairs", "cause"),
    [(HELD_OUT, "in the index already"), ([], "no pair"), ([("kot", " ")], "no pair")],
)
def test_nothing_to_tune_on_is_a_typed_error(sample, pairs, cause):
    with pytest.raises(TuningError, match=cause):
        sample.tune(pairs, source="pl")


def test_the_direction_must_be_named(sample):
    with pytest.raises(UnclearDirectionError, match="source="):
        sample.tune(HELD_OUT)


def test_a_large_set_is_sampled_evenly():
    examples = [("two words", str(number)) for number in range(100)]
    assert tune.even_sample(examples, 200) == examples
    assert tune.even_sample(examples, 50) == examples[::4]
    assert tune.even_sample(examples, 1) == examples[:1]


def test_weights_that_name_retired_features_still_serve(translator):
    released = {**default_weights(), "joint_model": 0.2, "inversions": 0.004, "forward": 0.5}
    translator.index.store_weights("pl", released)
    weights = weights_for(translator.index.snapshot(), 0)
    assert list(weights) == [name for name in FEATURES if name not in FIXED]
    assert weights["forward"] == 0.5
    assert weights["words"] < released["words"]
    assert "costs" in translator.translate("Wykonawca ponosi koszty transportu.", source="pl")
