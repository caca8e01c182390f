"""Whatever the input, the decoder gives a draft that covers each word once."""

import random
import re
from collections import Counter

import pytest

from corpora.sample import SAMPLE_LANGUAGES, sample_pairs
from indexer import index_files
from translator import Translator
from translator.methods.phrase.method import PhraseMethod
from translator.methods.phrase.options import PhraseOptions

_NEGATORS = ["nie", "nigdy", "ani", "not", "can't", "no", "No", "never", "Nie"]
_NUMBERS = [
    "7",
    "-3",
    "150 000 EUR",
    "$300",
    "14:30",
    "1998",
    "0,125",
    "5 %",
    "93/13/EWG",
    "7 p.m.",
]
_MARKS = [*"()[]{}„”“\"'«»「」,.;:-–=<+×§°", "<=", "(a)", "b)"]
_ODD = ["Qwerty", "umowach", "agreementy", "Mr.", "A.", "STRASSE", "ß", "İ", "東京", "🙂", "%s"]
_TERMS = {"właściwy organ": "responsible body", "nie dotyczy": "n/a", "plik (kopia)": "copy"}


@pytest.fixture(scope="module", params=["sample", "one pair", "empty"])
def translator(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("fuzz")
    translator = Translator.create(folder / "index", SAMPLE_LANGUAGES)
    if request.param == "one pair":
        translator.add([("Nie mam (7) „umowy”.", "I have no (7) “agreement”.")])
    elif request.param == "sample":
        translator.add(sample_pairs())
        rows = ["pl\ten", *map("\t".join, _TERMS.items())]
        (folder / "terms.tsv").write_text("\n".join(rows), "utf-8")
        index_files(folder / "index", [folder / "terms.tsv"], terms=True)
    return Translator(folder / "index")


def mixture(chance, side, size):
    phrases = [" ".join(pair[side].split()[:3]) for pair in chance.sample(sample_pairs(), 20)]
    terms = [term[side] for term in _TERMS.items()]
    pools = [phrases, " ".join(phrases).split(), _NEGATORS, _NUMBERS, _MARKS, _ODD, terms]
    weights = [chance.random() ** 2 for _ in pools]
    pieces = [chance.choice(pool) for pool in chance.choices(pools, weights, k=size)]
    for _ in range(chance.randrange(5)):
        begin, end = sorted(chance.choices(range(len(pieces)), k=2))
        opening, closing = chance.choice(["()", "[]", "„”", '""', "''"])
        pieces[begin] = opening + pieces[begin]
        pieces[end] += closing
    return "".join(piece + chance.choice([" "] * 5 + [""]) for piece in pieces).strip()


def texts_for(side):
    chance = random.Random(side)
    negator, verb = [("nie", "może"), ("not", "may")][side]
    return [
        *(mixture(chance, side, size) for size in [1, 2, 3, 5, 8, 13, 30] * 20 + [70, 130, 300]),
        *(", ".join([f"{negator} {verb}"] * count) for count in (31, 32, 33, 40)),
        " ".join([negator] * 130),
        "(" * 70 + verb + ")" * 70,
        "(" + f"{verb} " * 130 + ")",
        f"{verb} („{verb} " * 20 + "”) " * 19 + "”)",
        " + ".join(["1"] * 70),
    ]


def characters(text):
    return Counter(re.sub(r"\s", "", text))


def assert_spans_lie_inside(draft):
    for warning in draft.warnings:
        assert warning.source_span or warning.target_span, draft
        for span, text in ((warning.source_span, draft.source), (warning.target_span, draft.text)):
            assert span is None or 0 <= span[0] < span[1] <= len(text), draft


@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize("beam", [1, 12])
def test_the_decoder_covers_each_word_once(translator, side, beam):
    method = PhraseMethod(translator.index.snapshot(), side, PhraseOptions(beam=beam))
    for draft in method.translate(texts_for(side)):
        covered = "".join(phrase.source for phrase in draft.phrases)
        assert not characters(draft.source) - characters(covered), draft.source
        if not draft.unknown:  # each part of a split word shows the whole word
            assert characters(covered) == characters(draft.source), draft.source
        assert draft.text.strip()
        assert 0 <= draft.confidence <= 1
        assert_spans_lie_inside(draft)


@pytest.mark.parametrize("side", [0, 1])
def test_every_line_gets_a_draft_whose_warnings_lie_inside_it(translator, side):
    texts = texts_for(side)
    options = {"alternatives": 2}
    drafts = list(translator.stream(texts, source=SAMPLE_LANGUAGES[side], options=options))
    assert [draft.source for draft in drafts] == texts
    for draft in drafts:
        assert draft.text.strip(), draft.source
        assert_spans_lie_inside(draft)


@pytest.mark.parametrize("count", [31, 32, 33, 40])
def test_very_many_negations_are_all_kept(sample, count):
    text = sample.translate(" ".join(["nie może"] * count), source="pl")
    assert len(re.findall(r"not\b|n't", text)) == count
