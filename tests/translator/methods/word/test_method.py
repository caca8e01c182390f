import random
from itertools import product

import pytest
import sacrebleu

from tests.shared import needs_shared, shared_lines
from translator import LocutionError
from translator.methods.word import combining
from translator.methods.word.choices import Choice

BANKS = [("rzeka", "river"), ("brzeg rzeki", "the river bank"), ("morze", "the sea shore")]


def word(translator, text, source="pl", **options):
    return translator.translate(text, source=source, method="word", options=options)


@pytest.mark.parametrize("model", [1, 2, 3])
def test_words_are_replaced_and_the_rest_passes_through(translator_of, model):
    pairs = [("kot", "cat"), ("pies", "dog"), ("żółty", "yellow"), ("żółty kot", "yellow cat")]
    translator = translator_of(pairs)
    text = "Zolty <b>pies</b>, 12 %s Xyz!"
    assert word(translator, text, model=model) == "Yellow <b>dog</b>, 12 %s Xyz!"
    assert word(translator, "ŻÓŁTY PIES", model=model) == "YELLOW DOG"
    assert word(translator, "dog", "en", model=model) == "pies"
    assert next(translator.stream("kot Xyz", source="pl", method="word")).unknown == ("Xyz",)


def test_the_language_model_chooses_among_a_dictionarys_entries(translator_of, tmp_path):
    translator, path = translator_of(BANKS), tmp_path / "words.tsv"
    path.write_text("rzeczny\triver\nbrzeg\tshore\nbrzeg\tbank\ndzień dobry\thello\n", "utf-8")
    assert word(translator, "rzeczny brzeg", dictionary=path, model=1) == "river shore"
    assert word(translator, "rzeczny brzeg", dictionary=path, model=2) == "river bank"
    assert word(translator, "Dzień dobry, morze", dictionary=path) == "Hello, morze"
    assert word(translator, "hello", "en", dictionary=path) == "dzień dobry"


@pytest.mark.parametrize("options", [{"model": 4}, {"dictionary": "absent.tsv"}, {"beam": 2}])
def test_bad_options_are_refused(sample, options):
    with pytest.raises(LocutionError):
        word(sample, "umowa", **options)


@pytest.mark.parametrize("seed", range(20))
def test_the_search_equals_enumeration(seed):
    rng = random.Random(seed)
    table = {it: -5 * rng.random() for it in product(range(5), repeat=3)}

    def scores(words):
        padded = [0, 0, *(min(it, 4) for it in words), 0]
        return [table[tuple(padded[at : at + 3])] for at in range(len(words) + 1)]

    def total(choices):
        fluency = sum(scores([word for it in choices for word in it.words]))
        return sum(it.score for it in choices) + combining._MODEL_WEIGHT * fluency

    slots = [
        [Choice(tuple(rng.choices((1, 2, 3), k=size)), (), -rng.random()) for size in (1, 1, 2)]
        for _ in range(5)
    ]
    best = max(map(total, product(*slots)))
    assert total(combining.best_combination(slots, scores)) == pytest.approx(best)


@needs_shared
def test_quality_on_captions(translator_of):
    sides = (shared_lines(f"captions/train.{it}.gz")[:8000] for it in ("de", "en"))
    translator = translator_of(zip(*sides, strict=True), ("de", "en"))
    german, english = (shared_lines(f"captions/dev.{it}")[:200] for it in ("de", "en"))
    output = word(translator, "\n".join(german), "de").split("\n")
    assert not [line for line in output if line.endswith(" .")]
    assert sacrebleu.corpus_bleu(output, [english]).score >= 20
