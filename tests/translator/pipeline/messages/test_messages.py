import random

import pytest
from pyicumessageformat import Parser

from tests.translator.pipeline.small_corpus import draft_of, tag_warnings
from translator import Translator
from translator.pipeline.messages.syntax import Argument, Branch, Choice, parse, spell

FORMS = {"file": ("plik", "pliki", "plików"), "book": ("tom", "tomy", "tomów")}
VERBS = {"Deleted": "Usunięto", "Found": "Znaleziono", "Copied": "Skopiowano"}


@pytest.fixture(scope="module")
def polish(tmp_path_factory):
    translator = Translator.create(tmp_path_factory.mktemp("polish"), ("en", "pl"))
    translator.add(
        [
            (f"{verb} {number} {noun}{'s' * (number > 1)}", f"{VERBS[verb]} {number} {forms[form]}")
            for verb in VERBS
            for noun, forms in FORMS.items()
            for number, form in ((1, 0), (3, 1), (7, 2), (8, 2))
            if (verb, noun) != ("Found", "file")
        ]
        + [("one", "jeden"), ("other", "inny"), ("number", "liczba"), ("Nothing", "Nic")]
        + [("Deleted 2 dogs", "Usunięto dwa psy"), ("dogs", "psy"), ("and", "i")]
        + [("{n, plural, other {Stored}}", "{n, plural, other {Jak zapisano}}")]
    )
    return translator


FILES = "one {# plik} few {# pliki} many {# plików} other {# plików}"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("{count, plural, one {# file} other {# files}}", f"{{count, plural, {FILES}}}"),
        ("Found {n, plural, one {# file} other {# files}}", f"Znaleziono {{n, plural, {FILES}}}"),
        (
            "{n,plural,offset:1 =0{Nothing} one{# file} other{# files}}",
            f"{{n,plural,offset:1 =0{{Nic}} {FILES.replace(' {', '{')}}}",
        ),
        (
            "{one, select, number {Nothing} other {{n, plural, one {# file} other {# files}}}}",
            f"{{one, select, number {{Nic}} other {{{{n, plural, {FILES}}}}}}}",
        ),
        (
            "{a, plural, one {# file} other {# files}} and {b, select, other {Nothing}}",
            f"{{a, plural, {FILES}}} i {{b, select, other {{Nic}}}}",
        ),
        ("{n, selectordinal, other {Found #}}", "{n, selectordinal, other {Znaleziono #}}"),
        ("Found {one, number} and {d, date, short}", "Znaleziono {one, number} i {d, date, short}"),
        ("{n, plural, other {Stored}}", "{n, plural, other {Jak zapisano}}"),
    ],
)
def test_only_the_text_changes_and_the_categories_are_the_target_s(polish, text, expected):
    draft = draft_of(polish, text)
    assert (draft.text, tag_warnings(draft)) == (expected, [])
    Parser().parse(draft.text)


def test_a_sample_number_that_is_spelt_out_gives_way(polish):
    [plural] = Parser().parse(draft_of(polish, "{n, plural, other {Deleted # dogs}}").text)
    for branch in plural["options"].values():
        assert sum(isinstance(node, dict) for node in branch) == 1
        assert "dwa" not in str(branch)


def test_a_category_of_many_numbers_shows_the_number(translator_of):
    translator = translator_of([("a file", "один файл"), ("21 files", "21 файл")], ("en", "ru"))
    draft = draft_of(translator, "{n, plural, one {a file} other {# files}}")
    assert draft.text.startswith("{n, plural, one {# файл} few {")


def test_an_apostrophe_of_the_draft_quotes_nothing(translator_of):
    translator = translator_of([("the {0}", "l'{0}"), ("the man", "l'homme")], ("en", "fr"))
    draft = draft_of(translator, "{g, select, a {the {x}} other {the man}}")
    assert draft.text == "{g, select, a {l''{x}} other {l'homme}}"


@pytest.mark.parametrize(
    "text",
    [
        "{n, plural, one {# file} other {# files}",
        "{n, plural, one {# file} other {# files}}}",
        "{n, plural one {# file} other {# files}}",
        "{n, plural, one {# file}}",
        "one {# file}",
        "{n, plural, other {" * 500,
        "{n, plural, other {file " * 12 + "}}" * 12,
    ],
    ids=range(7),
)
def test_a_malformed_or_endless_message_is_copied_with_a_warning(polish, text):
    draft = draft_of(polish, text)
    assert (draft.text, len(tag_warnings(draft))) == (text, 1)


@pytest.mark.parametrize("doubling", [False, True])
def test_any_text_is_quoted_so_that_another_parser_reads_it_back(doubling):
    rng = random.Random(2)
    for _ in range(1000):
        first, second = ("".join(rng.choices("a '{}#", k=rng.randint(1, 6))) for _ in range(2))
        branch = Branch("other", (first, Argument("{x}", "x"), second), " ", " ")
        text = spell([Choice("{n, plural,", "n", "plural", 0, (branch,), "}"), first], doubling)
        plural, after = Parser().parse(text)
        assert (plural["options"]["other"], after) == ([first, {"name": "x"}, second], first)
        assert spell(parse(text), doubling) == text
