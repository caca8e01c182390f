"""What version 2 of the tokeniser adds, and that version 1 stays as it was."""

import time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpora.tokenizing.patterns import Scope, pattern, unspaced_negators
from corpora.tokens import Case, Kind, Tokenizer, tokenize

SPACES = " \u00a0\u202f\u2009"
INVISIBLE = "\u200e\u200f\u061c\u202a\u202c\u202e\u2066\u2069\ufeff\u200b\u2060"
PIECES = [
    *["1", "25", "000", "150", "1998", " ", " ", "\u00a0", "\t", ",", ".", "-", "'", "/", "(", "%"],
    *["_", "&", "~", "(_O)", "Sa", "ve", "ö", "万", "月", "만", "ない", "بـ", "\u064e", "http://a"],
]
VISIBLE_TEXTS = st.lists(st.sampled_from(PIECES), max_size=14).map("".join)
TEXTS = st.lists(st.sampled_from([*PIECES, *INVISIBLE]), max_size=14).map("".join)


def keys(text, tokenizer=tokenize):
    return [token.key for token in tokenizer(text)]


@pytest.mark.parametrize("space", SPACES)
@pytest.mark.parametrize("number", ["150 000", "1 234 567,89", "-12 500.5", "10 000-20 000"])
def test_a_grouped_number_is_one_token_with_one_key(number, space):
    written = number.replace(" ", space)
    _, _, token, *_ = tokenize(f"to ({written}) zł")
    assert (token.text, token.key, token.kind) == (written, number, Kind.NUMBER)


@pytest.mark.parametrize(
    ("text", "key", "kind"),
    [
        *[(text, text, Kind.NUMBER) for text in ("1'500.50", "-7", "+3,5", "±2", "1 500/2 500")],
        *[(text, text, Kind.NUMBER) for text in ("3万", "1億2000万", "1.5亿", "5千", "3만", "2조")],
        ("−7", "-7", Kind.NUMBER),
        ("–7", "-7", Kind.NUMBER),
        ("３，０００", "3,000", Kind.NUMBER),
        ("12月", "12月", Kind.WORD),
        ("０３月", "3月", Kind.WORD),
        ("3월", "3월", Kind.WORD),
        ("U.S", "u.s", Kind.WORD),
        ("مَرْحَبًا", "مرحبا", Kind.WORD),
        ("كتـــاب", "كتاب", Kind.WORD),
        ("آمن", "آمن", Kind.WORD),
        ("שָׁלוֹם", "שלום", Kind.WORD),
        ("می\u200cروم", "می\u200cروم", Kind.WORD),
        ("ΟΔΟΣ", "οδος", Kind.WORD),
        ("_Open", "open", Kind.WORD),
        ("Ö_ffnen", "öffnen", Kind.WORD),
        ("E&xit", "exit", Kind.WORD),
        ("Max_size", "max_size", Kind.CODE),
        ("--dry-run", "--dry-run", Kind.CODE),
        *[(text, text, Kind.MARK) for text in ("<=", ">=", "!=", "==", "->", "=>", "<>", "+/-")],
    ],
)
def test_one_token(text, key, kind):
    assert [token[:3] for token in tokenize(text)] == [(text, key, kind)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("in 1998 150 000 men", "in|1998|150 000|men"),
        ("1998 150", "1998|150"),
        ("0 123 456", "0|123|456"),
        ("1 2345 12 34", "1|2345|12|34"),
        ("1\t000 or 1  000", "1|000|or|1|000"),
        ("1.5 200, A4 100, 12:30 100", "1.5|200|,|a4|100|,|12:30|100"),
        ("3-5 3–5 COVID-19 - 7", "3-5|3|–|5|covid|-|19|-|7"),
        ("x=-2 (+3)", "x|=|-2|(|+3|)"),
        ("1980年3月4日、13月、3ヶ月", "1980|年|3月|4|日|、|13|月|、|3|ヶ|月"),
        ("3만원 제3조 2020년에", "3만|원|제|3|조|2020|년에"),
        ("7 p.m., z.B. m.in. tu", "7|p.m|.|,|z.b|.|m.in|.|tu"),
        ("well--maybe [--help]", "well|-|-|maybe|[|--help|]"),
        ("R&D ~/dir __init__", "r|&|d|~/dir|_|_|init|_|_"),
        ("開く(_O)...", "開|く|..."),
        ("来ない、来なかった、来ません", "来|ない|、|来|なかっ|た|、|来|ません"),
        ("ไม่มี", "ไม่|มี"),
    ],
)
def test_where_tokens_part(text, expected):
    assert keys(text) == expected.split("|")


def test_the_negators_that_are_one_token_belong_to_the_version():
    assert set(unspaced_negators()) == {"ない", "なかっ", "なく", "ません", "មិន", "ບໍ່", "ไม่"}


@pytest.mark.parametrize("version", [1, 2])
@settings(max_examples=1500, derandomize=True, deadline=None)
@given(
    st.lists(st.sampled_from([*"lLaéЖ'’.,)(-«\"<=…–1_ʼ猫\u0301", "qu", "ll", "ome"]), max_size=7)
)
def test_the_quick_ways_split_a_chunk_as_the_whole_pattern_does(version, pieces):
    chunk = "".join(pieces) or "l'Homme,"
    whole = pattern(version, Scope.CODES).finditer(chunk)
    tokens = Tokenizer("fr", version).split_chunk(chunk)
    assert [(it.text, it.kind.name, it.start) for it in tokens] == [
        (it[0], it.lastgroup, it.start()) for it in whole
    ]


def test_the_first_version_has_none_of_it():
    text = "-150 000 p.m. <= _Open İş \u200f3万 ない"
    expected = "-|150|000|p|.|m|.|<|=|_|open|i\u0307ş|\u200f|3|万|な|い"
    assert keys(text, Tokenizer("tr", 1)) == expected.split("|")


def test_a_lone_slash_is_always_a_mark():
    assert {token.kind for token in tokenize("/ /. /_ /....a") if token.key == "/"} == {Kind.MARK}


def test_yiddish_keeps_its_points():
    assert keys("פֿאַר", Tokenizer("yi")) != keys("פאר", Tokenizer("yi"))


@pytest.mark.parametrize(
    ("language", "lower", "title", "upper"),
    [
        ("tr", "işlem", "İşlem", "İŞLEM"),
        ("az-Latn", "ışık", "Işık", "IŞIK"),
        ("en", "item", "Item", "ITEM"),
        ("nl", "ijs", "IJs", "IJS"),
    ],
)
def test_case_follows_the_language(language, lower, title, upper):
    tokenizer = Tokenizer(language)
    for text, case in ((lower, Case.LOWER), (title, Case.TITLE), (upper, Case.UPPER)):
        assert [(token.key, token.case) for token in tokenizer(text)] == [(lower, case)]
        assert Tokenizer(language, 1).apply_case(lower, case) == text


@pytest.mark.parametrize(
    ("word", "capitals"),
    [
        *[("όνομα", "ΟΝΟΜΑ"), ("Όνομα", "ΟΝΟΜΑ"), ("προϊόν", "ΠΡΟΪΟΝ"), ("μαΐου", "ΜΑΪΟΥ")],
        *[("τσάι", "ΤΣΑΪ"), ("είναι", "ΕΙΝΑΙ"), ("ή", "Ή"), ("café", "CAFÉ")],
    ],
)
def test_greek_capitals_lose_their_accents(word, capitals):
    assert Tokenizer("el").apply_case(word, Case.UPPER) == capitals


@settings(max_examples=1000)
@given(TEXTS, st.integers(0, 6), st.integers(0, 6))
def test_nothing_is_lost(text, begin, end):
    tokens = tokenize(text)
    assert tokens.text() == text
    assert bool(tokens) == bool(text.strip())
    assert all(text[token.start : token.end] == token.text for token in tokens)
    run = tokens[begin:end]
    assert tokenize.span(text, begin, end) == ((run[0].start, run[-1].end) if run else (0, 0))


@settings(max_examples=500)
@given(
    VISIBLE_TEXTS.filter(str.strip),
    st.lists(st.tuples(st.integers(0, 30), st.sampled_from(INVISIBLE))),
)
def test_invisible_characters_change_nothing(text, insertions):
    def read(text):
        return [(token.key, token.kind, token.case, bool(token.before)) for token in tokenize(text)]

    marked = text
    for at, character in insertions:
        marked = marked[:at] + character + marked[at:]
    assert read(marked) == read(text)


@pytest.mark.parametrize("unit", ["1", "111 ", "1万", "a.", "-", "\u200fa", "1'111", "가", "_a "])
def test_a_long_line_takes_time_in_step_with_its_length(unit):
    def seconds(size):
        started = time.process_time()
        tokenize("." + unit * (size // len(unit)))
        return time.process_time() - started

    # One run may meet a collection of the whole suite's garbage.
    assert any(seconds(60_000) < 30 * seconds(6_000) + 0.1 for _ in range(3))
