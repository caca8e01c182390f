"""Warnings of the kind `number`."""

import random
import time

import pytest

from indexer.snapshot import Snapshot
from translator import Translator
from translator.pipeline.checks.method import Checker

WORDS = {"dwa": "two", "trzy": "three", "cztery": "four", "milion": "million", "miliard": "billion"}
THINGS = {"koty": "cats", "psy": "dogs", "domy": "houses", "stoły": "tables"}
PAIRS = [
    (f"{verb} {number} {thing}.", f"{action} {WORDS[number]} {THINGS[thing]}.")
    for verb, action in (("Mam", "Have"), ("Widzę", "See"))
    for number in WORDS
    for thing in THINGS
]


def checks_of(folder, languages, pairs):
    Translator.create(folder, languages).add(pairs)
    snapshot = Snapshot.open(folder)
    checkers = Checker(snapshot, 0), Checker(snapshot, 1)

    def check(first, second, side=0):
        found = checkers[side].warnings(*(first, second)[:: -1 if side else 1])
        return [warning for warning in found if warning.kind == "number"]

    return check


@pytest.fixture(scope="module")
def check(tmp_path_factory):
    return checks_of(tmp_path_factory.mktemp("index"), ("pl", "en"), PAIRS)


@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize(
    ("polish", "english"),
    [
        ("To 150 000 zł.", "It is PLN 150,000."),
        ("To 300 dolarów.", "It is $300."),
        ("To 1,5 mln EUR.", "It is €1,500,000."),
        ("To -7,50 °C.", "It is −7.50 °C."),
        ("To -7.", "It is minus 7."),
        ("Od 5 % do 10 %.", "From 5 to 10 per cent."),
        ("Mam 2 koty.", "Have two cats."),
        ("Mam trzy koty.", "Have 3 cats."),
        ("Mam 25 kotów.", "Have twenty-five cats."),
        ("Mam 20 lat.", "I am 20."),
        ("W XX wieku.", "In the 20th century."),
        ("Dnia 25.04.2020 r.", "On 25 April 2020."),
        ("Dnia 4 marca 1980 r.", "On March 4, 1980."),
        ("O 19:00.", "At 7 p.m."),
        ("O 9:30.", "At 9.30 a.m."),
        ("O 7 wieczorem.", "At 7 p.m."),
        ("Art. 4.2 dyrektywy 93/13.", "Article 4.2 of Directive 93/13."),
        ("To 1 tydzień.", "It is a week."),
    ],
)
def test_the_same_amount_in_another_form_is_no_fault(check, side, polish, english):
    assert check(polish, english, side) == []


@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize(
    ("polish", "english", "marked"),
    [
        ("To 15 kotów.", "It is 16 cats.", ("15", "16")),
        ("To 15 kotów.", "It is cats.", ("15", None)),
        ("To 1,500 EUR.", "It is EUR 1,500.", ("1,500 EUR", "EUR 1,500")),
        ("To -7.", "It is 7.", ("-7", None)),
        ("To 300.", "It is $300.", (None, "$300")),
        ("To 300 zł.", "It is $300.", ("300 zł", "$300")),
        ("To 5 km.", "It is 5 miles.", ("5 km", "5 miles")),
        ("To 15 %, a nie jak rok temu 5 %.", "It is 15%, not as a year ago 5.", ("5 %", None)),
        ("To 3 mln.", "It is 3 billion.", ("3 mln", "3 billion")),
        ("Już o 7 tam.", "At 7 p.m. there.", (None, "7 p.m.")),
        ("Do 18:00 roku.", "Until 18:00.", ("18:00 roku", None)),
        ("Dnia 4 marca.", "On June 4.", ("marca", "June")),
        ("Mam trzy koty.", "Have four cats.", ("trzy", "four")),
        ("Mam milion kotów.", "Have a billion cats.", ("milion", "billion")),
        ("Mam 2 koty.", "Have three cats.", ("2", None)),
        ("To A320.", "It is an A330.", ("A320", "A330")),
        ("Dnia 03/04/2020.", "On 03/04/2020.", ("03/04/2020", "03/04/2020")),
    ],
)
def test_a_changed_amount_is_marked(check, side, polish, english, marked):
    (warning,) = check(polish, english, side)
    spans = (warning.source_span, warning.target_span)[:: -1 if side else 1]
    found = [
        span and text[slice(*span)] for text, span in zip((polish, english), spans, strict=True)
    ]
    assert tuple(found) == marked
    assert all(words in warning.message for words in found if words)


def test_the_marks_of_the_other_language_are_marked_where_they_may_mislead(check):
    assert check("To 1,234.5 EUR.", "It is EUR 1,234.5.", side=1)
    assert not check("To 2.5 EUR.", "It is EUR 2.5.", side=1)
    assert check("To 0,125 EUR.", "It is EUR 0,125.")
    assert not check("To 0,125 EUR.", "It is EUR 0.125.")


def test_a_source_is_ambiguous_where_the_corpus_and_the_locale_disagree(translator_of):
    translator = translator_of(
        [(f"Stawka wynosi {n} %.", f"The rate is {n} %.") for n in ("1,5", "2,75", "0,5")]
    )
    (draft,) = translator.stream(["The rate is 1,500 %."], source="en")
    assert draft.text == "Stawka wynosi 1\xa0500 %."
    assert [(warning.kind, warning.source_span) for warning in draft.warnings] == [
        ("number", (12, 19))
    ]


@pytest.mark.parametrize("method", ["phrase", "window", "word"])
def test_every_method_keeps_a_value_or_warns(translator_of, method):
    (draft,) = translator_of(PAIRS).stream(["See 1,500 cats."], source="en", method=method)
    warned = any(warning.kind == "number" for warning in draft.warnings)
    assert ("1\xa0500" in draft.text, warned) == (method == "phrase", method != "phrase")


def test_japanese_dates_and_magnitudes(tmp_path):
    check = checks_of(tmp_path, ("ja", "en"), [("猫", "cat")])
    assert not check("1980年３月4日に3万円", "30,000 yen on March 4, 1980")
    assert not check("三万円", "thirty thousand yen")
    assert check("1980年3月4日", "June 4, 1980")
    assert check("3万円", "3 thousand yen")
    assert check("三万円", "three thousand yen")


def test_any_changed_digit_is_noticed(check):
    generator = random.Random(3)
    for _ in range(300):
        value = generator.randrange(1, 10 ** generator.randint(1, 8)) / 100
        english = f"{value:,.2f}"
        polish = english.replace(",", " ").replace(".", ",")
        assert not check(f"To {polish} zł.", f"It is PLN {english}.")
        at = generator.choice([at for at, it in enumerate(english) if it.isdigit()])
        wrong = f"{english[:at]}{(int(english[at]) + 1) % 10}{english[at + 1 :]}"
        assert check(f"To {polish} zł.", f"It is PLN {wrong}.")


def test_odd_text_gives_warnings_whose_spans_lie_in_it(check):
    pieces = [
        *"0123456789.,-/: $%()万十",
        " ",
        "000",
        " p.m.",
        " mln",
        " EUR",
        "١",
        "²",
        " May",
        "h",
    ]
    generator = random.Random(4)
    for _ in range(600):
        texts = ["".join(generator.choices(pieces, k=generator.randint(1, 10))) for _ in range(2)]
        for warning in check(*texts):
            for text, span in zip(texts, (warning.source_span, warning.target_span), strict=True):
                assert span is None or 0 <= span[0] < span[1] <= len(text)


def test_time_grows_in_step_with_the_number_of_amounts(check):
    def seconds(size):
        polish = " i ".join(f"-{n},5 kg {n}.1 4 marca 7" for n in range(size))
        english = " and ".join(f"${n}.25 at 7 p.m." for n in range(size))
        start = time.process_time()
        assert check(polish, english)
        return time.process_time() - start

    seconds(10)
    assert seconds(800) < 20 * seconds(100)
