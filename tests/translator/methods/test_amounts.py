"""Reading, finding and writing numbers."""

import random
import subprocess
import sys
from decimal import Decimal

import pytest
from babel import localedata
from babel.numbers import format_decimal

from corpora.tokens import Kind, Tokenizer
from indexer.snapshot import Snapshot
from translator import Translator
from translator.methods.amounts import cldr
from translator.methods.amounts.conversion import NumberConverter
from translator.methods.amounts.finding import AmountFinder
from translator.methods.amounts.measures import Measures
from translator.methods.amounts.numerals import han_value, numeral_of, readings

NO_NUMBERS = (("aaa bbb", "ccc ddd"),)
EU_LAW = (
    ("The rate is 1,5 %.", "Stawka wynosi 1,5 %."),
    ("The rate is 2,75 %.", "Stawka wynosi 2,75 %."),
    ("The sum is EUR 150\u202f000.", "Suma wynosi 150\u2009000 EUR."),
    ("The sum is EUR 20\u202f000.", "Suma wynosi 20\u2009000 EUR."),
    ("See Article 4.2 and point 1.3.", "Zob. art. 4.2 i pkt 1.3."),
)


@pytest.fixture(scope="module")
def snapshot_of(tmp_path_factory):
    snapshots = {}

    def build(languages, pairs=NO_NUMBERS):
        if (languages, pairs) not in snapshots:
            folder = tmp_path_factory.mktemp("index")
            Translator.create(folder, languages.split()).add(list(pairs))
            snapshots[languages, pairs] = Snapshot.open(folder)
        return snapshots[languages, pairs]

    return build


def converted(snapshot, text, side=0):
    tokens, converter = snapshot.tokenizers[side](text), NumberConverter(snapshot, side)
    return "".join(
        token.before + (converter.convert(tokens, at) if token.kind == Kind.NUMBER else token.text)
        for at, token in enumerate(tokens)
    )


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1,234.56", ["1234.56"]),
        ("1.234.567", ["1234567"]),
        ("1'500", ["1500"]),
        ("0,125", ["0.125"]),
        ("1,50,000", ["150000"]),
        ("1,500", ["1500", "1.5"]),
        ("১২.৫", ["12.5"]),
        ("١٢٫٥", ["12.5"]),
        ("３，０００．５", ["3000.5"]),
        ("1億2000万", ["120000000"]),
        ("3万5千", ["35000"]),
        ("2千万", ["20000000"]),
        ("1.5万", ["15000"]),
        *((text, []) for text in ("1.2.3", "93/13", "14:30", "192.168.100.200", "1,2,3")),
    ],
)
def test_the_shape_of_a_number_limits_its_values(text, values):
    assert [it.value for it in readings(numeral_of(text).body)] == list(map(Decimal, values))


def test_han_numerals_have_values():
    assert list(map(han_value, ("十二", "三万五千", "一九八〇"))) == [12, 35_000, 1980]


@pytest.mark.parametrize("languages", ["en pl", "de en", "fr en-IN", "sv pt-BR", "en bn"])
def test_without_a_habit_numbers_are_written_as_babel_writes_them(snapshot_of, languages):
    snapshot, generator = snapshot_of(languages), random.Random(1)
    source, target = (language.replace("-", "_") for language in languages.split())
    for _ in range(200):
        value = Decimal(generator.randrange(10 ** generator.randint(1, 9)))
        value = value.scaleb(-generator.randint(0, 3))
        text, expected = (format_decimal(value, locale=locale) for locale in (source, target))
        if languages == "en bn":
            expected = "".join(chr(ord("০") + int(it)) if it.isdigit() else it for it in expected)
        assert converted(snapshot, f"{text} EUR") == f"{expected} EUR"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("It is -1.50 or +2.5.", "It is -1,50 or +2,5."),
        ("It weighs 1.5-2.5 kg or 3.5kg.", "It weighs 1,5-2,5 kg or 3,5kg."),
        ("2.5 kg is enough.", "2,5 kg is enough."),
        ("It takes 1.25 hours.", "It takes 1,25 hours."),
        ("x = 1.75", "x = 1,75"),
        ("See page 1,500.", "See page 1\xa0500."),
    ],
)
def test_quantities_are_rewritten(snapshot_of, text, expected):
    assert converted(snapshot_of("en pl"), text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "See Article 4.2 and version 1.2.3.",
        "It is under GPL-3.0, with DOI: 10.1234/a, and meets requirement 3.2.",
        "See points 3.1, 4.1(a) and 5.2.",
        "See § 4.2 and section 2.100.",
        "4.2 General rules",
        "It needs Python 3.11 or PHP 7.4 on 192.168.100.200.",
        "Come at 7.30 or by 8.15 p.m. on 3.4.2020.",
        "Directive 93/13 of 1993 has code 123456.",
    ],
)
def test_labels_times_and_dates_stay(snapshot_of, text):
    assert converted(snapshot_of("en pl"), text) == text


@pytest.mark.parametrize("text", ["Zadzwoń: 600 700 800.", "To +48 22 622 47 97.", "Mam 3.11."])
def test_telephone_numbers_and_foreign_dots_stay(snapshot_of, text):
    assert converted(snapshot_of("en pl"), text, side=1) == text


@pytest.mark.parametrize(
    ("side", "text", "expected"),
    [
        (1, "3,5 %", "3,5 %"),
        (1, "25 000 EUR", "25\u202f000 EUR"),
        (1, "1,125 EUR", "1.125 EUR"),
        (1, "0,125 EUR", "0.125 EUR"),
        (0, "EUR 1,500", "EUR 1\u2009500"),
        (0, "EUR 2,5", "EUR 2,5"),
    ],
)
def test_the_corpus_habit_wins_unless_it_would_mislead(snapshot_of, side, text, expected):
    assert converted(snapshot_of("en pl", EU_LAW), text, side) == expected


def test_a_language_that_cldr_lacks_goes_by_the_corpus(snapshot_of):
    pairs = (("a 1.5 %", "b 1,5 %"), ("c 2.5 %", "d 2,5 %"), ("e 20,000", "f 20.000"))
    snapshot = snapshot_of("en qqq", (*pairs, ("g 1,000,000", "h 1.000.000")))
    assert converted(snapshot, "$1,234.5") == "$1.234,5"
    assert converted(snapshot, "$1.500 $1,500", side=1) == "$1,500 $1.500"


def test_magnitudes_are_multiplied_out_for_a_language_without_them(snapshot_of):
    assert converted(snapshot_of("ja en"), "３万円と1億2000万人") == "30,000円と120,000,000人"
    assert converted(snapshot_of("ja zh"), "3万円") == "3万円"


def test_digits_are_in_the_script_that_the_corpus_uses(snapshot_of):
    assert converted(snapshot_of("en bn", (("a 12", "ক 12"),)), "at 7:45") == "at 7:45"
    assert converted(snapshot_of("en ar", (("a 12", "ب ١٢"),)), "at 7:45") == "at ٧:٤٥"


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize(
    ("languages", "text", "amounts"),
    [
        ("en pl", "In 1998 EUR 150 000 went in 5 boxes.", ["1998", "EUR 150 000", "5"]),
        ("en pl", "I owe -$5 million at 7 p.m. today.", ["-$5 million", "7 p.m."]),
        ("en pl", "From -7 °C to 5 km/h or 3 per cent.", ["-7 °C", "5 km/h", "3 per cent"]),
        ("pl en", "Mam 2,5 mln zł i 3 dolary w 5 ‰.", ["2,5 mln zł", "3 dolary", "5 ‰"]),
        ("pl en", "Po 10 EUR 5 razy w 20 domach.", ["10 EUR", "5", "20"]),
        ("fr en", "Soit 3 milliards d'euros.", ["3 milliards d'euros"]),
        ("de en", "Um 7 am Morgen.", ["7"]),
        ("ja en", "午後7時に3万円", ["午後7", "3万円"]),
        ("en pl", "No numbers here.", []),
    ],
)
def test_an_amount_spans_its_sign_and_measures(snapshot_of, version, languages, text, amounts):
    snapshot = Snapshot.open(snapshot_of(languages).folder)
    snapshot.tokenizers = [Tokenizer(language, version) for language in snapshot.languages]
    tokens = snapshot.tokenizers[0](text)
    spans = AmountFinder(snapshot, 0).amount_spans(tokens)
    assert [text[tokens[it[0]].start : tokens[it[-1]].end] for it in spans] == amounts


def test_locales_of_every_kind_can_be_read():
    for name in random.Random(2).sample(sorted(localedata.locale_identifiers()), 12):
        language = name.replace("_", "-")
        assert cldr.conventions(language).decimal in ".,٫"
        assert Measures(language).symbol("EUR")


def test_text_without_digits_does_not_load_babel(snapshot_of):
    program = (
        "import sys; from translator import Translator;"
        "Translator(sys.argv[1]).translate('The rate is three.', source='en');"
        "print('babel' in sys.modules)"
    )
    command = [sys.executable, "-c", program, snapshot_of("en pl", EU_LAW).folder]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "False\n"
