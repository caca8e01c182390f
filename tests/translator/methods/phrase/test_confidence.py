import json

import pytest

from corpora.sample import UNSEEN_SENTENCES, sample_pairs
from tests.translator.methods.phrase.drafts import draft_of
from translator.methods.phrase import confidence, weights
from translator.methods.phrase.method import PhraseMethod

TEXTS = [*UNSEEN_SENTENCES, "Xqz", "?", "7", "umowa " * 300, "nie " * 40, "Xqz vvkj " * 30]


def confidences(translator, texts, **options):
    return [draft.confidence for draft in translator.stream(texts, source="pl", options=options)]


def test_a_decoded_draft_ranks_below_every_stored_translation(sample):
    stored = sample_pairs()[0][0]
    exact, adapted = confidences(sample, [stored, stored.upper()])
    assert exact == 1
    for own in confidences(sample, [text for text in TEXTS if any(map(str.isalpha, text))]):
        assert 0 <= own < adapted < exact


def test_it_lies_between_0_and_1_whatever_the_signals(sample):
    assert all(0 <= own <= 1 for own in confidences(sample, TEXTS))
    for at in range(len(confidence.SIGNALS)):
        for extreme in (-1e9, 1e9):
            values = [extreme * (place == at) for place in range(len(confidence.SIGNALS))]
            assert 0 <= confidence.confidence(values) < 0.95


@pytest.mark.parametrize("alternatives", [1, 5, 50])
def test_it_does_not_depend_on_the_number_of_alternatives(sample, alternatives):
    assert confidences(sample, TEXTS, alternatives=alternatives) == confidences(sample, TEXTS)


def test_each_unknown_word_lowers_it(household_with):
    texts = ["Malarz myje auto, pilot lubi okno.", "Malarz myje xqzw, pilot lubi okno."]
    none, one, many = confidences(household_with(), [*texts, "Malarz vvkj xqzw, qqrst zzyb okno."])
    assert none > one > many


@pytest.mark.parametrize("text", ["Rolnik nie śpi.", "Rolnik śpi 1.500 EUR, nie."])
def test_a_failed_check_lowers_it(translator_of, text):
    translator = translator_of([("Rolnik śpi.", "The farmer sleeps."), ("śpi", "sleeps")])
    (unchecked,) = PhraseMethod(translator.index.snapshot(), 0).translate([text])
    checked = draft_of(translator, text, "pl")
    assert checked.text == unchecked.text
    assert len(checked.warnings) > len(unchecked.warnings)
    assert checked.confidence < unchecked.confidence


def test_the_stored_weights_name_exactly_the_features():
    tuned = [name for name in weights.FEATURES if name not in weights.FIXED]
    assert sorted(json.loads(weights.DEFAULTS_FILE.read_bytes())) == sorted(tuned)


def test_the_stored_weights_name_exactly_the_signals():
    assert sorted(json.loads(confidence.WEIGHTS_FILE.read_bytes())) == sorted(confidence.SIGNALS)
