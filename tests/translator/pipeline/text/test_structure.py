import random
import re

import pytest
from lxml import etree

from tests.translator.pipeline.small_corpus import COLOURS, NOUNS, VERBS, draft_of, tag_warnings
from translator.methods.drafts import Draft
from translator.pipeline.text.labels import label_end
from translator.pipeline.text.placeholders import with_placeholders
from translator.pipeline.text.running import RunningText
from translator.pipeline.text.usage import Usage

LABELS = [
    *("- ", "* ", "• ", "•", "1. ", "12) ", "1.2 ", "1.2.3 ", "2.1. ", "(a) ", "a) ", "(iv) "),
    *("iv. ", "B. ", "## ", "> ", "- [ ] ", "> - 3.  ", "[2] ", "（1）"),
]


@pytest.mark.parametrize("method", ["phrase", "window", "word"])
@pytest.mark.parametrize("label", LABELS)
def test_a_label_stays_in_front(english, label, method):
    bare = english.translate("Open the black cat", source="en", method=method)
    assert (
        english.translate(f"{label}Open the black cat", source="en", method=method) == label + bare
    )


def test_the_memory_answers_with_the_label_or_without(english):
    whole, bare = draft_of(english, "(c) Good night"), draft_of(english, "7. Good morning")
    assert (whole.text, whole.match) == ("c) Bonne nuit", 100)
    assert (bare.text, bare.match) == ("7. Bonjour", 99)


def test_a_familiar_label_is_context_and_keeps_its_brackets(translator_of):
    pairs = [
        (f"(a) the {colour} {noun};", f"a) le {NOUNS[noun]} {COLOURS[colour]};")
        for noun in NOUNS
        for colour in COLOURS
    ]
    translator = translator_of([*pairs[1:], *NOUNS.items(), *COLOURS.items()], ("en", "fr"))
    assert translator.translate(pairs[0][0], source="en") == "(a) le chat rouge;"


@pytest.mark.parametrize(
    "text",
    [
        "3. Mai ist frei.",
        "-7 ist wenig.",
        "A. Schmidt kommt.",
        "1.5 kg Mehl",
        "z. B. hier",
        "2. Liga",
    ],
)
def test_a_sentence_may_begin_with_a_number_or_an_initial(translator_of, text):
    translator = translator_of(
        [("Er spielt in der 2. Liga.", "He plays in league 2.")], ("de", "en")
    )
    assert label_end(text, 0, Usage(translator.index.snapshot(), 0)) == 0


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Sa_ve the file", "_Enregistrer le fichier"),
        ("Close the &dog", "Fermer le &chien"),
        ("Close the ga&rden", "Fermer le ja&rdin"),
        ("E&xit", "&Quitter"),
        ("~Open", "~Ouvrir"),
        ("Open(_V)", "Ou_vrir"),
        ("<b>Ex_it</b>", "<b>Qu_itter</b>"),
        ("_Print", "Im_primer"),
        ("Pr&int", "&Imprimer"),
        ("Print", "Imprimer"),
        ("Open the R&D", "Ouvrir le R&D"),
        ("Open the snake_case", "Ouvrir le snake_case"),
        ("Paul sees the **black** cat.", "Paul voit le chat **noir**."),
        ("Paul *sees* the _black_ ~~cat~~.", "Paul *voit* le ~~chat~~ _noir_."),
        ("Paul sees the ***black** cat*.", "Paul voit le *chat **noir***."),
        ("Paul sees the [black](a_b(c).html) cat.", "Paul voit le chat [noir](a_b(c).html)."),
        ("Paul sees the `black cat`.", "Paul voit le `black cat`."),
        ("## Open the **file**", "## Ouvrir le **fichier**"),
        ("Paul sees 2 * 3 * 4", "Paul voit 2 * 3 * 4"),
        ("{ $name } sees the { -brand }.", "{ $name } voit le { -brand }."),
        ("{{ who }} likes { NUMBER($n) }.", "{{ who }} aime { NUMBER($n) }."),
        ("<i>Save</i><i>Open</i>", "<i>Enregistrer</i><i>Ouvrir</i>"),
        ("<i>Exit</i><i>15</i>", "<i>Quitter</i><i>15</i>"),
        ("Paul likes the red cat.<a>Open</a>", "Paul aime le chat rouge.<a>Ouvrir</a>"),
        ("<u>C</u>lose the dog", "<u>F</u>ermer le chien"),
        ("<b>Cl</b><i>ose</i> the dog", "<b>Fe</b><i>rmer</i> le chien"),
        ("Open the book<sup>1</sup>", "Ouvrir le livre<sup>1</sup>"),
        ("Paul sees H<sub>2</sub>O", "Paul voit H<sub>2</sub>O"),
        ("Paul sees<br />the black cat.", "Paul voit<br />le chat noir."),
        ("Paul sees the black <br> cat.", "Paul voit le <br> chat noir."),
        ("Paul <b>sees<br>the</b> black cat.", "Paul <b>voit<br>le</b> chat noir."),
        ("black<br>cat", "noir<br>chat"),
        ("Open the file<br>Close the dog", "Ouvrir le fichier<br>Fermer le chien"),
        ("- Open the file<br>- black", "- Ouvrir le fichier<br>- noir"),
    ],
)
def test_marks_go_with_their_words(english, text, expected):
    draft = draft_of(english, text)
    assert (draft.source, draft.text, tag_warnings(draft)) == (text, expected, [])


def test_a_script_without_letters_gets_its_shortcut_in_brackets(translator_of):
    translator = translator_of([("Open...", "開く..."), ("Save", "保存")], ("en", "ja"))
    assert translator.translate("_Open...\nSa&ve", source="en") == "開く(_O)...\n保存(&V)"
    assert translator.translate("保存(&V)", source="ja") == "Sa&ve"


def test_tags_whose_word_has_no_translation_take_a_neighbour(translator_of):
    pairs = [("Open the file", "Otwórz plik"), ("Open", "Otwórz"), ("file", "plik")]
    draft = draft_of(translator_of(pairs, ("en", "pl")), "Open <a>the</a> file")
    [warning] = tag_warnings(draft)
    assert draft.text == "Otwórz <a>plik</a>"
    assert draft.source[slice(*warning.source_span)] == "the"
    assert draft.text[slice(*warning.target_span)] == "plik"


@pytest.mark.parametrize("text", ["<a>Good</a> <b>morning</b>", "Good<lb/>morning"])
def test_too_few_words_for_the_marks_mean_pieces(english, text):
    draft = draft_of(english, text)
    assert len(re.sub("<[^>]*>", " ", draft.text).split()) == 2
    assert "in pieces" in tag_warnings(draft)[0].message


@pytest.mark.parametrize(
    ("drafted", "expected"), [("b {0}.", "b {0} { $x }."), ("{0} b {0} <ph-0/>", "{0} b { $x }")]
)
def test_a_placeholder_comes_out_once_whatever_the_method_does(english, drafted, expected):
    class Careless:
        def translate(self, texts):
            return [Draft(text, drafted) for text in texts]

    running = RunningText(Careless(), Usage(english.index.snapshot(), 0))
    [draft] = running.translate(["{ $x } a {0}"])
    assert (draft.text, len(tag_warnings(draft))) == (expected, 1)


def test_a_word_that_touches_a_sign_is_not_taken_for_a_placeholder():
    draft = Draft("5 $ each", "5 $chacun")
    assert with_placeholders(draft) == draft


def test_the_corpus_tells_abbreviations_from_last_words(translator_of):
    pairs = [("Wir haben evtl. Zeit.", "We may have time."), ("Da ist Tom", "There is Tom")]
    pairs += [(f"Tom {verb} Tom, sagt Tom.", f"Tom {verb} Tom.") for verb in ("mag", "ist", "ruft")]
    seen = []

    class Listening:
        def translate(self, texts):
            seen.extend(texts)
            return [Draft(text, text) for text in texts]

    usage = Usage(translator_of(pairs, ("de", "en")).index.snapshot(), 0)
    RunningText(Listening(), usage).translate(["Es gibt evtl. Regen. Ich sehe Tom. Er lacht."])
    assert seen == ["Es gibt evtl. Regen.", "Ich sehe Tom.", "Er lacht."]


def marked_up(words, rng, marks):
    """Some runs of words, each between the two halves of a mark, and some inside another."""
    if not words or not marks:
        return words
    begin = rng.randrange(len(words))
    end = rng.randint(begin + 1, len(words))
    opening, closing = marks.pop()
    inner = " ".join(marked_up(words[begin:end], rng, marks if rng.random() < 0.3 else []))
    return [*marked_up(words[:begin], rng, marks), opening + inner + closing, *words[end:]]


@pytest.mark.parametrize("method", ["phrase", "window"])
def test_random_marks_change_no_word_and_none_is_emptied(english, method):
    rng = random.Random(4)
    whole = 0
    for _ in range(300):
        words = [rng.choice(list(kind)) for kind in (["Paul"], VERBS, ["the"], COLOURS, NOUNS)]
        marks = [("<b>", "</b>"), ('<a href="x y">', "</a>"), ("~~", "~~"), ("[", "](url)")]
        text = " ".join(marked_up(words, rng, rng.sample(marks, rng.randint(1, 3)))) + "."
        label = rng.choice(["", "", *LABELS[:3]])
        draft = draft_of(english, label + text, method=method)
        source, target = (as_xml(line.removeprefix(label)) for line in (draft.source, draft.text))
        assert draft.text.startswith(label)
        assert parents(source) == parents(target)
        assert all("".join(element.itertext()).strip() for element in target.iter())
        if not any("in pieces" in warning.message for warning in draft.warnings):
            whole += 1
            plain = english.translate(" ".join(words) + ".", source="en", method=method)
            assert "".join(target.itertext()) == plain
        for element in source if method == "phrase" else ():
            if len(element) == 0 and (translation := (NOUNS | COLOURS | VERBS).get(element.text)):
                assert target.find(element.tag).text == translation
    assert whole > (270 if method == "phrase" else 100)


def as_xml(line):
    line = (
        re.sub("~~(.*)~~", r"<s>\1</s>", line).replace("[", "<link>").replace("](url)", "</link>")
    )
    return etree.fromstring(f"<line>{line}</line>")


def parents(root):
    return sorted((child.tag, parent.tag) for parent in root.iter() for child in parent)
