import re
from pathlib import Path

import pytest

from corpora.negators import known_negators
from indexer.models import negation
from indexer.models.negation import CONCORD, NEGATIVE, NEGATOR, SURE, affix_strength
from tests.indexer.building import build
from tests.indexer.models.invented import LANGUAGES, NEGATIONS, VERBS, invented_pairs


def entries(snapshot, side):
    """Of the words that are at all negative."""
    return {
        snapshot.vocabularies[side][word]: entry
        for word, entry in enumerate(snapshot.negations[side].words.tolist())
        if entry % CONCORD >= NEGATIVE
    }


@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize("form", ["word", "last word"])
def test_a_negator_is_learnt_for_a_language_in_no_table(tmp_path, form, side):
    assert not known_negators(LANGUAGES[0])
    step = -1 if side else 1
    pairs = [pair[::step] for pair in invented_pairs(NEGATIONS[form])]
    snapshot = build(tmp_path, pairs, languages=LANGUAGES[::step])
    assert entries(snapshot, side) == {"zhu": SURE}
    assert entries(snapshot, 1 - side) == {"not": SURE}


@pytest.mark.parametrize("form", ["prefix", "suffix"])
def test_a_negative_affix_is_learnt_and_holds_for_unseen_words(tmp_path, form):
    *seen, unseen = VERBS
    negated = NEGATIONS[form].format
    snapshot = build(tmp_path, invented_pairs(NEGATIONS[form], [unseen]), languages=LANGUAGES)
    learnt, affixes = entries(snapshot, 0), snapshot.negations[0].affixes
    assert set(learnt) == set(map(negated, seen))
    assert all(entry % CONCORD >= NEGATOR for entry in learnt.values())
    assert affix_strength(negated(unseen), affixes) >= NEGATOR
    assert not any(affix_strength(verb, affixes) for verb in VERBS)


def test_a_corpus_without_negations_has_no_negators(tmp_path):
    snapshot = build(tmp_path, invented_pairs(None), languages=LANGUAGES)
    assert entries(snapshot, 0) == entries(snapshot, 1) == {}


def test_the_second_word_of_a_negation_adds_no_second_negation(tmp_path):
    pairs = invented_pairs("ne {} pas")
    learnt = entries(build(tmp_path, pairs, languages=("fr", "en")), 0)
    assert learnt["pas"] % CONCORD == SURE
    assert set(learnt) <= {"ne", "pas"}


def test_a_word_that_needs_another_negator_is_told_from_one_that_does_not(tmp_path):
    never = [(f"bolu nigdy nie {verb}", f"cats never {VERBS[verb]}") for verb in VERBS]
    snapshot = build(tmp_path, invented_pairs("nie {}") + never)
    assert entries(snapshot, 0) == {"nie": SURE, "nigdy": SURE + CONCORD}
    assert entries(snapshot, 1) == {"not": SURE, "never": SURE}


def test_the_no_of_a_number_teaches_nothing(tmp_path):
    numbered = [
        (f"bolu {verb} numo {number}", f"cats {VERBS[verb]} No{dot} {number}")
        for number, verb in enumerate(VERBS)
        for dot in ("", ".")
    ]
    snapshot = build(tmp_path, invented_pairs("zhu {}") + numbered, languages=LANGUAGES)
    assert entries(snapshot, 0) == {"zhu": SURE}


def test_the_corpus_overrules_the_table(tmp_path):
    plain = [(f"nic {source}", f"small {target}") for source, target in invented_pairs(None)[::5]]
    assert entries(build(tmp_path, invented_pairs("nie {}") + plain), 0) == {"nie": SURE}


def test_the_kernels_read_a_strength_as_it_is_written():
    declared = Path(negation.__file__).with_name("_lexicon.pxd").read_text("utf-8")
    found = re.findall(r"^ +(CONCORD|SURE|NEGATOR|NEGATIVE) = (\d+)", declared, re.MULTILINE)
    assert {name: int(value) for name, value in found} == {
        "CONCORD": CONCORD,
        "SURE": SURE,
        "NEGATOR": NEGATOR,
        "NEGATIVE": NEGATIVE,
    }
