import pytest
from lxml import etree

from tests.translator.memory.files import po, tmx, trans_unit, unit, xliff

INVITED = '<x id="1"/> invited <x id="2"/>', '<x id="2"/> ma zaproszenie od <x id="1"/>'
BOLD = (
    'The <bpt i="1" x="1">&lt;b></bpt>black<ept i="1">&lt;/b></ept> <hi x="2">cat</hi> sleeps.',
    '<hi x="2">Kot</hi> <bpt i="1" x="1">&lt;b></bpt>czarny<ept i="1">&lt;/b></ept> śpi.',
)


def target_of(text):
    etree.fromstring(text.encode())
    return text.partition("<target")[2].partition(">")[2].partition("</target>")[0]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.xlf", xliff(trans_unit(*INVITED))),
        (
            "a.tmx",
            tmx(
                unit('<ph x="7"/> invited <ph x="8"/>', '<ph x="8"/> ma zaproszenie od <ph x="7"/>')
            ),
        ),
        ("a.tsv", "en\tpl\n" + "\t".join(INVITED) + "\n"),
    ],
    ids=["xliff", "tmx", "text"],
)
def test_swapped_codes_come_back_swapped(desk, name, text):
    desk.learn(name, text)
    assert target_of(desk.fill("b.xlf", xliff(trans_unit(INVITED[0])))) == INVITED[1]
    assert desk.result.exact == 1


def test_the_codes_are_those_of_the_new_file(desk):
    desk.learn("a.tmx", tmx(unit(*BOLD)))
    filled = desk.fill(
        "b.xlf", xliff(trans_unit('The <g id="5">black</g> <g id="6">cat</g> sleeps.'))
    )
    assert target_of(filled) == '<g id="6">Kot</g> <g id="5">czarny</g> śpi.'
    page = desk.fill("b.html", "<p>The <b>black</b> <i>cat</i> sleeps.</p>", source="en")
    assert page == "<p><i>Kot</i> <b>czarny</b> śpi.</p>"


def test_formatting_around_a_stored_unit_stays_around_it(desk):
    desk.learn("a.xlf", xliff(trans_unit(*INVITED)))
    source, target = (f'<g id="9">{text}</g>' for text in INVITED)
    assert target_of(desk.fill("b.xlf", xliff(trans_unit(source)))) == target


def test_formatting_breaks_no_phrase_and_is_no_word(desk):
    desk.learn("a.tmx", tmx(unit(*BOLD)))
    assert desk.texts == [("The black cat sleeps.", "Kot czarny śpi.")]
    assert desk.translator.translate("The black cat sleeps.", source="en") == "Kot czarny śpi."


@pytest.mark.parametrize("code", ["%d", "&lt;img src='a.png'/>", "[[COUNT]]"])
def test_a_unit_matches_its_own_text(desk, code):
    desk.learn(
        "a.tmx", tmx(unit(f"Delete <ph>{code}</ph> files", f"Plików do usunięcia: <ph>{code}</ph>"))
    )
    code = code.replace("&lt;", "<")
    match = desk.translator.match(f"Delete {code} files", source="en")[0]
    assert (match.percent, match.target) == (100, f"Plików do usunięcia: {code}")
    [draft] = desk.translator.stream([f"Delete {code} files"], source="en")
    assert (draft.match, draft.text) == (100, match.target)
    assert match.target in desk.fill("b.po", po(f'msgid "Delete {code} files"\nmsgstr ""'))


def test_a_code_of_the_translation_alone_stays_in_its_own_unit(desk):
    target = 'Pierwszy<x id="9"/> <g id="8">rok</g>'
    desk.learn("a.xlf", xliff(trans_unit("First year", target, 'id="1"')))
    assert target_of(desk.fill("a.xlf", xliff(trans_unit("First year", None, 'id="1"')))) == target
    other = desk.fill("b.xlf", xliff(trans_unit("First year", None, 'id="2"')))
    assert (
        target_of(other) == desk.translator.translate("First year", source="en") == "Pierwszy rok"
    )


def test_stored_codes_that_overlap_never_break_a_file(desk):
    one, two = (f'<bpt i="{n}" x="{n}"/>' for n in (1, 2))
    source = f'{one}red<ept i="1"/> {two}cat<ept i="2"/>'
    desk.learn("a.tmx", tmx(unit(source, f'{one}rudy {two}ten<ept i="1"/> kot<ept i="2"/>')))
    filled = target_of(desk.fill("b.xlf", xliff(trans_unit('<g id="1">red</g> <g id="2">cat</g>'))))
    assert filled.count("<g ") == filled.count("</g>") == 2


def test_a_stored_translation_never_brings_a_foreign_argument(desk):
    desk.learn("a.po", po('#, c-format\nmsgid "Open %s"\nmsgstr "Otwórz %d"'))
    assert "%d" not in desk.fill("b.po", po('#, c-format\nmsgid "Open %s"\nmsgstr ""'))
