import unicodedata
from itertools import accumulate

import pytest
import regex
from hypothesis import example, given, settings
from hypothesis import strategies as st

from corpora.tokens import Case, Kind, apply_case, fold, strip_accents, token_span, tokenize

# In the second column, a space separates the expected tokens.
SPLITS = [
    ("Zażółć gęślą jaźń!", "Zażółć gęślą jaźń !"),
    ("„Umowa” (art. 5), biało-czerwony...", "„ Umowa ” ( art . 5 ) , biało - czerwony ..."),
    ("Mae'r tŷ a'i ddŵr", "Mae 'r tŷ a 'i ddŵr"),
    ("l'homme qu’il aime jusqu'à", "l' homme qu’ il aime jusqu' à"),
    ("don't, it's, we're", "don 't , it 's , we 're"),
    ("আমি ক্ষমা চাই। স্বাস্থ্য", "আমি ক্ষমা চাই । স্বাস্থ্য"),
    ("র\u200d্যাব ১২৩।", "র\u200d্যাব ১২৩ ।"),
    ("私はコーヒーを飲む。", "私 は コーヒー を 飲 む 。"),
    ("か\u3099くPython3で", "か\u3099 く Python3 で"),
    ("hi👩\u200d👩\u200d👧👍🏽🇵🇱🇬🇧", "hi 👩\u200d👩\u200d👧 👍🏽 🇵🇱 🇬🇧"),
    ("z\u0307o\u0301łw, cafe\u0301.", "z\u0307o\u0301łw , cafe\u0301 ."),
    ("3,14 1.5% 12:30 100 nM", "3,14 1.5 % 12:30 100 nM"),
    ("93/13/EEC", "93/13 / EEC"),
    ("<b>tak</b>", "<b> tak </b>"),
    ("see https://example.org/a.", "see https://example.org/a ."),
]
CODES = [
    *["%s", "%1$s", "%(n)d", "{0}", "{{name}}", "$VAR", "[X12X]", "<a0>", "<br/>", "&amp;"],
    *["https://example.org/a?b=1&c=2#d", "www.example.org", "anna.nowak@example.org"],
    *["/usr/share/doc", r"C:\Users\Anna", "docs/readme.txt", "max_size"],
]

CHARACTERS = st.one_of(
    st.sampled_from(" \t\r\n\u00a0aZł1.,'’\"%${}<>/_-\u0301\u200d\u00adক্ষি।日かコー\u3099ก👩🏽🇵"),
    st.characters(),
)
TEXTS = st.lists(st.one_of(CHARACTERS, st.sampled_from(CODES)), max_size=20).map("".join)
GRAPHEMES = [
    *" aZł1.,'/।日かコ",
    *["ó", "ক্ষি", "が", "น้ำ", "👍🏽", "👩\u200d👧", "🇵🇱", "1️⃣"],
]


@pytest.mark.parametrize(("text", "expected"), SPLITS)
def test_exact_tokens(text, expected):
    assert [token.text for token in tokenize(text)] == expected.split(" ")


@pytest.mark.parametrize("code", CODES)
def test_a_code_is_one_token(code):
    tokens = [(token.text, token.kind) for token in tokenize(f"({code}),")]
    assert tokens == [("(", Kind.MARK), (code, Kind.CODE), (")", Kind.MARK), (",", Kind.MARK)]


@pytest.mark.parametrize(
    ("text", "key", "case"),
    [
        ("żółw", "żółw", Case.LOWER),
        ("Żółw", "żółw", Case.TITLE),
        ("ŻÓŁW", "żółw", Case.UPPER),
        ("iPhone", "iphone", Case.MIXED),
    ],
)
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_key_and_case(text, key, case, form):
    [token] = tokenize(unicodedata.normalize(form, text))
    assert (token.key, token.case) == (key, case)
    assert apply_case(key, case) == (key if case == Case.MIXED else text)


@pytest.mark.parametrize("text", ['"tak"', "„tak”", "«tak»", "»tak«", "„tak“"])
def test_every_style_of_quote_has_the_same_keys(text):
    assert [token.key for token in tokenize(text)] == ["“", "tak", "”"]


@pytest.mark.parametrize(
    ("text", "typed"), [("Członkowskie", "czlonkowskie"), ("Dŵr", "dwr"), ("ক্ষমা", "ক্ষমা")]
)
def test_strip_accents(text, typed):
    assert strip_accents(fold(text)) == typed


@settings(max_examples=500)
@given(TEXTS)
def test_nothing_is_lost_and_offsets_are_right(text):
    tokens = tokenize(text)
    assert tokens.text() == text
    for token in tokens:
        assert text[token.start : token.end] == token.text
        assert token.text.split() == [token.text] or token.kind == Kind.NUMBER
        assert token.key


@settings(max_examples=300)
@given(TEXTS, st.integers(0, 12), st.integers(0, 12))
def test_a_span_is_where_its_tokens_stand(text, begin, end):
    tokens = tokenize(text)[begin:end]
    assert token_span(text, begin, end) == ((tokens[0].start, tokens[-1].end) if tokens else (0, 0))


def assert_graphemes_are_whole(text):
    # White space always separates tokens, even before a combining mark.
    for chunk in text.split():
        boundaries = set(accumulate(map(len, regex.findall(r"\X", chunk))))
        assert {token.end for token in tokenize(chunk)} <= boundaries


@settings(max_examples=500)
@given(st.lists(st.sampled_from(GRAPHEMES), max_size=20).map("".join))
def test_no_grapheme_of_ordinary_text_is_split(text):
    assert_graphemes_are_whole(text)


@settings(max_examples=500)
@given(TEXTS)
@example("%o\u0301")
@example("...\u0301")
@example("a🏽")
@example("コ\u200d")
def test_no_grapheme_of_any_text_is_split(text):
    assert_graphemes_are_whole(text)
