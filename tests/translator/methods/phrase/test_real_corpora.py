"""Kinds of misleading draft, on the real corpora."""

import random
import re
from functools import cache

import pytest

from tests.shared import needs_shared, shared_lines
from tests.translator.methods.phrase.drafts import brackets, draft_of, is_paired, negators
from translator import Translator

pytestmark = needs_shared

_LANGUAGES = {"legal": "pl", "everyday": "pl", "captions": "de", "japanese": "ja"}


@pytest.fixture(scope="module")
def drafted(tmp_path_factory):
    @cache
    def translator(corpus):
        languages = _LANGUAGES[corpus], "en"
        made = Translator.create(tmp_path_factory.mktemp(corpus), languages)
        sides = (shared_lines(f"{corpus}/train.{language}.gz") for language in languages)
        made.add(zip(*sides, strict=True))
        return made

    return lambda corpus, source, text: draft_of(translator(corpus), text, source)


@pytest.mark.parametrize(
    ("corpus", "source", "text", "count"),
    [
        ("everyday", "pl", "Pingwiny nie umieją latać.", 1),
        ("everyday", "pl", "Mary prosiła Toma, żeby tego nie robił.", 1),
        ("everyday", "en", "I can carry these boxes for you.", 0),
        ("everyday", "en", "I don't know why she didn't call.", 2),
        ("legal", "pl", "W przypadku gdy nie istnieje termin.", 1),
        ("legal", "pl", "Żadna ze Stron nie ponosi kosztów.", 1),
        ("legal", "en", "This Regulation shall not be binding in its entirety.", 1),
        ("legal", "en", "This Decision is not addressed to the Member States.", 1),
        ("legal", "en", "Regulation No 26 shall apply.", 0),
    ],
)
def test_polarity(drafted, corpus, source, text, count):
    draft = drafted(corpus, source, text)
    assert negators(draft.text, "pl" if source == "en" else "en") == count, draft.text


@pytest.mark.parametrize(
    ("corpus", "source", "text", "wanted", "unwanted"),
    [
        ("legal", "en", "This equipment is unsafe.", "unsafe|nie", r"\bbezpieczn"),
        ("legal", "en", "The Council may disapprove the plan.", "disapprove|nie", "zatwierdz"),
        ("legal", "en", "unregistered vessels", "unregistered|nie", r"\bzarejestr"),
        ("captions", "de", "Der Platz ist unbeleuchtet.", "unbeleuchtet|unlit", r"\blit"),
        (
            "legal",
            "pl",
            "z dnia 3 marca 1997 r. dotyczące niektórych towarów",
            "^of 3",
            "(?i)commis",
        ),
        ("legal", "pl", "Wykonawca pokrywa koszty.", "Wykonawca|(?i:contractor)", "Regulation"),
        ("legal", "pl", "Żadna ze Stron nie płaci.", "(?i)part", "°"),
        ("everyday", "en", "Mrs. White saw Mr. Green.", "White.*Green", r"(?i)ziel|biał|pani?\."),
        ("everyday", "en", "Tom knows Bill Gates.", "Bill.* Gates", "(?i)rachun"),
        ("legal", "pl", "Pomoc nie przekracza 250 000 EUR.", r"EUR 250\s000", "EUR 000"),
        ("legal", "pl", "Pomoc nie przekracza 250\u202f000 EUR.", r"EUR 250\s000", "EUR 000"),
        ("legal", "pl", "Opłata wynosi 0,375 EUR.", r"0\.375", "0,375"),
        ("legal", "en", "See version 2.4.1 and Article 6.3.", r"2\.4\.1.*6\.3", r"\d,\d"),
        ("legal", "en", "a weight <= 8 %", r"<= 8\s?%", "< ="),
        ("everyday", "en", "The result is -12.", "-12", "- 12"),
        ("everyday", "en", "Mary has $450.", r"\$450|450 (\$|dolar)", "zł"),
        ("everyday", "en", "Tom came at 9 p.m.", r"p\.m\.|wiecz|po południu|21", "rano"),
        ("everyday", "en", "Closed from 12:30 to 15:00.", "12:30.*15:00", "rok"),
        ("everyday", "en", "- I like milk", "^- L", "milk"),
        ("everyday", "en", "2. Close the window", r"^2\. Z", "window"),
        ("japanese", "ja", "彼は1975年5月6日に生まれた。", "May 6|6 May", "June"),
        ("japanese", "ja", "彼は5万円持っています。", "50,?000", "thousand"),
        ("japanese", "en", "I like Visual Studio Code.", "Visual Studio Code", "like"),
    ],
)
def test_words_and_amounts(drafted, corpus, source, text, wanted, unwanted):
    draft = drafted(corpus, source, text)
    assert re.search(wanted, draft.text), draft.text
    assert not re.search(unwanted, draft.text), draft.text


@pytest.mark.parametrize(
    ("stored", "changed", "count"), [(" shall ", " shall not ", 1), (" shall not ", " shall ", 0)]
)
def test_a_stored_sentence_with_its_polarity_changed(drafted, stored, changed, count):
    sides = (shared_lines(f"legal/train.{language}.gz") for language in ("pl", "en"))
    texts = [
        english.replace(stored, changed, 1)
        for polish, english in zip(*sides, strict=True)
        if stored in english and len(english) < 200
        if negators(polish, "pl") == negators(english, "en") == 1 - count
    ]
    drafts = [drafted("legal", "en", text) for text in random.Random(1).sample(texts, 60)]
    wrong = [draft for draft in drafts if negators(draft.text, "pl") != count]
    assert not [(draft.source, draft.text) for draft in wrong]


def test_a_number_that_can_be_read_two_ways_is_marked(drafted):
    draft = drafted("legal", "en", "The fee is EUR 2,500.")
    assert [warning.kind for warning in draft.warnings if "2,500" in warning.message] == ["number"]


@pytest.mark.parametrize("corpus", ["legal", "everyday"])
@pytest.mark.parametrize(
    "text", ["“Wait!” she said. “Here.”", "I want milk (and bread).", "[(0.25 – y) × 3.5]"]
)
def test_marks(drafted, corpus, text):
    draft = drafted(corpus, "en", text).text
    assert is_paired(draft), draft
    assert brackets(draft) == brackets(text)
    assert len(re.findall('["„“”–×]', draft)) == len(re.findall("[“”–×]", text)), draft
