import re
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from translator import Translator

NOUNS = {"chat": "cat", "chien": "dog", "livre": "book", "train": "train", "jardin": "garden"}
COLOURS = {"rouge": "red", "noir": "black", "vert": "green", "bleu": "blue"}
VERBS = {"voit": "sees", "aime": "likes", "cherche": "seeks"}
HELD_OUT = ("Paul voit le chat noir.", "Paul sees the black cat.")
PAIRS = [
    (
        f"{who} {verb} le {noun} {colour}.",
        f"{who} {VERBS[verb]} the {COLOURS[colour]} {NOUNS[noun]}.",
    )
    for who, verb, noun, colour in product(("Paul", "Marie"), VERBS, NOUNS, COLOURS)
    if (who, verb, noun) != ("Paul", "voit", "chat")
] + [
    *((f"Paul {it} l’homme\u00a0?", f"Paul {VERBS[it]} the man?") for it in VERBS),
    *((f"Marie dit «\u00a0{it}\u00a0».", f'Marie says "{NOUNS[it]}".') for it in NOUNS),
    *((f"Voir la directive 9{it}/4/CEE.", f"See directive 9{it}/4/EEC.") for it in range(5)),
    ("Il a 2 chats.", "He has two cats."),
    ("Il a trois chiens.", "He has 3 dogs."),
    ("Il reste 5 jours sur 12.", "Of 12 days, 5 remain."),
    ("Bonjour. Merci bien.", "Hello, and thanks."),
    *((f"Il pèse {it},5 kg.", f"It weighs {it}.5 kg.") for it in range(4)),
]
PLACEHOLDERS = [
    *("%s", "%1$s", "%(n)d", "{0}", "{{name}}", "{{ name }}", "$VAR", "[X12X]", "<a0>", "&amp;"),
    *("https://example.org/a?b=1&c=d", "anna@example.org", "/usr/share/doc", r"C:\Docs\a.txt"),
    *("\x1b[32m", "100 nM", "12/345/XYZ", '<img src="a b.png">'),
]


@pytest.fixture(scope="module")
def french(tmp_path_factory):
    translator = Translator.create(tmp_path_factory.mktemp("french"), ("fr", "en"))
    translator.add(PAIRS)
    return translator


@pytest.mark.parametrize("method", ["phrase", "window"])
@pytest.mark.parametrize("placeholder", PLACEHOLDERS)
def test_a_placeholder_comes_out_once_and_unchanged(french, placeholder, method):
    output = french.translate(f"Paul voit {placeholder} le chat", source="fr", method=method)
    assert output.count(placeholder) == 1
    assert "sees" in output


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        HELD_OUT,
        ("Paul voit le chat <b>noir</b>.", "Paul sees the <b>black</b> cat."),
        ("Marie voit le chat <b>noir</b>.", "Marie sees the <b>black</b> cat."),
        ("Paul voit le <i>chat <b>noir</b></i>.", "Paul sees the <i><b>black</b> cat</i>."),
        ('Paul <a href="x y">voit</a> le chat.', 'Paul <a href="x y">sees</a> the cat.'),
        ("<g1>Paul voit le chat noir.</g1>", "<g1>Paul sees the black cat.</g1>"),
        ("<td>le chat</td><td>le chien</td>", "<td>the cat</td><td>the dog</td>"),
        ("le chat<br/>le chien", "the cat<br/>the dog"),
        ("le chat\tle chien", "the cat\tthe dog"),
        ("Voir la directive 2001/18/CEE.", "See directive 2001/18/EEC."),
        ("Voir la directive 77/7/CEE", "See directive 77/7/EEC"),
        ("Il a 2 chats.", "He has two cats."),
        ("Paul voit 97 ℃ № 9 ✓ 86 µm", "Paul sees 97 ℃ № 9 ✓ 86 µm"),
        ("Il pèse 12,25 kg.", "It weighs 12.25 kg."),
        ("Il pèse 1.2.3 kg.", "It weighs 1.2.3 kg."),
        ("Il a trois chiens.", "He has 3 dogs."),
        ("Il reste 7 jours sur 30.", "Of 30 days, 7 remain."),
        ("PAUL VOIT LE CHAT NOIR.", "PAUL SEES THE BLACK CAT."),
        ("MARIE VOIT LE CHAT NOIR.", "MARIE SEES THE BLACK CAT."),
        ("Paul Voit Le Chat Noir.", "Paul Sees The Black Cat."),
        ("le chat noir", "the black cat"),
        ("Le chat noir", "The black cat"),
        ("Marie voit l'homme ?", "Marie sees the man?"),
        ("Paul dit « chat ».", 'Paul says "cat".'),
        ("  Paul voit le chat.  \r\n\r\n\tle chien\n", "  Paul sees the cat.  \r\n\r\n\tthe dog\n"),
        ("Paul voit le chat.  Marie aime le chien.", "Paul sees the cat.  Marie likes the dog."),
        ("Bonjour. Merci bien.", "Hello, and thanks."),
        *((it, it) for it in ("?!", "12,5", "🙂 👍🏽", "Zxqv", "<b></b>")),
    ],
)
def test_french_to_english(french, text, expected):
    assert french.translate(text, source="fr") == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Marie sees the man?", "Marie voit l’homme\u00a0?"),
        ("Paul says “cat”.", "Paul dit «\u00a0chat\u00a0»."),
    ],
)
def test_spaces_and_quotes_follow_the_target_corpus(french, text, expected):
    assert french.translate(text, source="en") == expected


def test_a_spelt_out_number_serves_for_that_number_alone(french):
    output = french.translate("Il a 9 chats.", source="fr")
    assert "9" in output
    assert "two" not in output


WORDS = st.sampled_from([*NOUNS, *COLOURS, *VERBS, "le", "Paul", "Paul.", "<x/>", "<br/>"])
MARKED_UP = st.recursive(
    WORDS,
    lambda inner: (
        st.lists(inner, min_size=1, max_size=4).map(" ".join)
        | st.builds("<{0}>{1}</{0}>".format, st.sampled_from(["b", "i", "g1"]), inner)
    ),
)


@given(MARKED_UP, st.sampled_from(["phrase", "window"]))
def test_tags_stay_balanced_and_none_is_lost(french, text, method):
    output = french.translate(text, source="fr", method=method)
    etree.fromstring(f"<line>{output}</line>")
    assert sorted(re.findall("<[^>]*>", output)) == sorted(re.findall("<[^>]*>", text))


@pytest.mark.parametrize(
    "text", ["</b>le <i>chat", "<b>le <i>chat</b> noir</i>", "<b>" * 500 + "chat" + "</b>" * 500]
)
def test_broken_or_very_deep_markup_loses_no_tag(french, text):
    output = french.translate(text, source="fr")
    assert "cat" in output
    assert sorted(re.findall("<[^>]*>", output)) == sorted(re.findall("<[^>]*>", text))


def test_a_huge_token_passes_through(french):
    token = "q" * 100_000
    assert french.translate(f"{token} voit le chat", source="fr") == f"{token} sees the cat"


def test_a_long_line_without_a_full_stop_loses_no_word(french):
    output = french.translate("Paul voit le chatjardinchien " * 400, source="fr")
    assert output.count("sees") == 400
