import os

import pytest

from translator import LocutionError
from translator.pipeline.rules.proofing import proof
from translator.pipeline.rules.reading import read_rules
from translator.pipeline.rules.transfer import reorder

WORDS = "pen tad cath bara dŵr gardd mam llaw rhaff chwaer ddoe phen thema"
MUTATIONS = {
    "am ar at gan heb i o dan dros trwy wrth hyd": "ben dad gath fara ddŵr ardd fam law raff",
    "fy": "mhen nhad nghath mara nŵr ngardd mam llaw rhaff",
    "a â chwe ei gyda na oni tri tua": "phen thad chath bara dŵr gardd mam llaw rhaff",
}


def welsh(text):
    return proof(read_rules("welsh").proofing, text).text


@pytest.fixture
def rule_file(tmp_path):
    def write(text):
        (tmp_path / "own.rules").write_text(text, "utf-8")
        return tmp_path / "own.rules"

    return write


@pytest.mark.parametrize(("triggers", "mutated"), MUTATIONS.items())
def test_the_welsh_table(triggers, mutated):
    expected = mutated.split() + WORDS.split()[-4:]
    for trigger in triggers.split():
        assert [welsh(f"{trigger} {it}") for it in WORDS.split()] == [
            f"{trigger} {it}" for it in expected
        ]


@pytest.mark.parametrize(
    ("draft", "proofed"),
    [
        ("i y ysgol", "i'r ysgol"),
        ("Y ysgol", "Yr ysgol"),
        ("y haul", "yr haul"),
        ("yr ci", "y ci"),
        ("yn Pontypridd", "ym Mhontypridd"),
        ("yn Tywyn", "yn Nhywyn"),
        ("Yn Caerdydd", "Yng Nghaerdydd"),
        ("yn Bangor", "ym Mangor"),
        ("yn Dolgellau", "yn Nolgellau"),
        ("yn Gwynedd", "yng Ngwynedd"),
        ("yn Machynlleth", "ym Machynlleth"),
        ("am tri cath", "am dri chath"),
        ("YN CAERDYDD", "YNG NGHAERDYDD"),
        ("i PDF, i data.txt, i {path} ac i, cath", "i PDF, i data.txt, i {path} ac i, cath"),
    ],
)
def test_welsh_articles_and_yn(draft, proofed):
    assert welsh(draft) == proofed


def test_i_eat_rice(translator_of):
    translator = translator_of([("আমি", "I"), ("ভাত", "rice"), ("খাই", "eat")], ("bn", "en"))

    def translate(text, **options):
        return translator.translate(text, source="bn", method="word", options=options)

    assert translate("আমি ভাত খাই") == "I rice eat"
    assert translate("আমি ভাত খাই", rules="bangla") == "I eat rice"
    assert translate("আমি <b>ভাত</b> খাই", rules="bangla") == "I eat <b>rice</b>"


@pytest.mark.parametrize("method", ["phrase", "window", "word"])
def test_any_method_is_proofed_around_its_tags(translator_of, method):
    translator = translator_of([("to", "i"), ("town", "tref")], ("en", "cy"))
    text = 'to <a title="i tref">town</a>'
    output = translator.translate(text, source="en", method=method, options={"rules": "welsh"})
    assert output == 'i <a title="i tref">dref</a>'


def test_model_3_proofs_and_the_memory_is_left_alone(translator_of):
    translator = translator_of([("to", "i"), ("town", "tref"), ("to Tom", "i Tom")], ("en", "cy"))
    word = {"source": "en", "method": "word"}
    assert translator.translate("to town", **word) == "i tref"
    assert translator.translate("to town", **word, options={"model": 3}) == "i dref"
    assert translator.translate("to Tom", source="en", options={"rules": "welsh"}) == "i Tom"
    with pytest.raises(LocutionError, match="not cy to en"):
        translator.translate("tref", source="cy", options={"rules": "welsh"})


@pytest.mark.parametrize(
    ("text", "reordered"),
    [
        ("Red cars, a big red car", "Cars red, a car big red"),
        ("a well-kept car", "a car well-kept"),
        ("a red %s car", "a red %s car"),
    ],
)
def test_adjective_noun(rule_file, text, reordered):
    path = rule_file("tag A: red big well-kept\ntag N: car*  # and cars\nreorder A+ N: 2 1\n")
    assert reorder(read_rules(path).transfer, text).text == reordered


def test_an_edit_takes_effect_at_once(translator_of, rule_file):
    translator = translator_of([("kot", "cat")])
    for time, word in enumerate(("puss", "kitty")):
        path = rule_file(f"tag CAT: cat\nreplace CAT: {word}\n")
        os.utime(path, (time, time))
        options = {"rules": path}
        assert translator.translate("kot", source="pl", method="word", options=options) == word


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("swap A A", "no rule"),
        ("reorder A B: 2 1", "no tag B"),
        ("reorder A A: 1 1", "each of 1 to 2"),
        ("reorder ^ $: 1", "pattern"),
        ("mutate after A: pb", "no change"),
        ("mutate near A: p>b", "context"),
        ("tag B: a*b", "misplaced"),
    ],
)
def test_a_faulty_rule_names_its_line(rule_file, line, cause):
    with pytest.raises(LocutionError, match=rf"own\.rules, line 3: .*{cause}"):
        read_rules(rule_file(f"tag A: a\n\n{line}\n"))


def test_an_unknown_name_lists_the_sets():
    with pytest.raises(LocutionError, match="bangla, welsh"):
        read_rules("breton")
