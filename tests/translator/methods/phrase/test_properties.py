"""Stored sentences are changed in one way each, and the draft must show the same change."""

import random
import re
from decimal import Decimal

import pytest

from corpora.sample import sample_pairs
from tests.translator.methods.phrase.drafts import brackets, is_paired, negators

LANGUAGES = ("pl", "en")
_VERBS = {
    "pl": r"\b(jest|są|ma|mają|może|mogą|musi|muszą|został[aoy]?)\b",
    "en": r"\b(is|are|may|must|shall|will|was|has(?= been)|have(?= been))\b(?!')",
}
_NEGATED = {"pl": r"nie \1", "en": r"\1 not"}
_AFFIRMED = {"pl": {r"\b[Nn]ie ": ""}, "en": {r"(?<=[Cc]an)('t|not)": "", r"n't| not\b": ""}}
# How each language writes 1234567.89, and where its readers take the decimals to begin.
_NOTATIONS = {"pl": (str.maketrans(",.", " ,"), ","), "en": ({}, ".")}
_NUMBER = r"[-−]?\d+(?:[\s,.]\d+)*"

both_ways = pytest.mark.parametrize(("source", "target"), [LANGUAGES, LANGUAGES[::-1]])


def stored(source, negated=None):
    """The plain sentences of one language. With `negated`, those that both sides negate, or not."""
    return [
        pair[LANGUAGES.index(source)]
        for pair in sample_pairs()
        if not re.search(r"[%<({\"„“]", pair[0] + pair[1])
        if negated is None or set(map(negators, pair[:2], LANGUAGES)) == {int(negated)}
    ]


def failures(translator, texts, source, holds):
    assert len(texts) >= 15
    drafts = translator.stream(texts, source=source, jobs=1)
    return [(draft.source, draft.text) for draft in drafts if not holds(draft)]


def wrapped(text, chance, opening, closing):
    """With one to three whole words between two marks."""
    spans = [found.span() for found in re.finditer(r"[\w'/-]+", text)]
    first = chance.randrange(len(spans))
    begin, end = spans[first][0], chance.choice(spans[first : first + 3])[1]
    return f"{text[:begin]}{opening}{text[begin:end]}{closing}{text[end:]}"


@both_ways
def test_a_negation_that_is_put_in_is_in_the_draft(sample, source, target):
    texts = [
        re.sub(_VERBS[source], _NEGATED[source], text, count=1)
        for text in stored(source, negated=False)
        if re.search(_VERBS[source], text)
    ]
    assert not failures(sample, texts, source, lambda draft: negators(draft.text, target) == 1)


@both_ways
def test_a_negation_that_is_taken_out_is_not(sample, source, target):
    texts = stored(source, negated=True)
    for negator, rest in _AFFIRMED[source].items():
        texts = [re.sub(negator, rest, text) for text in texts]
    texts = [text for text in texts if not negators(text, source)]
    assert not failures(sample, texts, source, lambda draft: not negators(draft.text, target))


def values(text, language):
    point = _NOTATIONS[language][1]
    return sorted(
        Decimal(re.sub(rf"[^-\d{point}]", "", number.replace("−", "-")).replace(point, "."))
        for number in re.findall(_NUMBER, text)
    )


@both_ways
def test_a_changed_amount_keeps_its_value_and_its_unit(sample, source, target):
    chance = random.Random(1)

    def amount(_):
        value = Decimal(chance.randrange(1, 10 ** chance.randint(1, 9))) / chance.choice([1, 100])
        number = chance.choice(["", "", "-"]) + f"{value:,}".translate(_NOTATIONS[source][0])
        return number + chance.choice(["", " EUR", " kg", "%", " €"])

    def holds(draft):
        units = [sorted(re.findall("EUR|kg|%|€", own)) for own in (draft.source, draft.text)]
        same = values(draft.source, source) == values(draft.text, target)
        return same and units[0] == units[1]

    counted = [text for text in stored(source) if re.search(r" \d+ [a-z]", text)]
    texts = [
        re.sub(r"(?<= )\d+(?= [a-z])", amount, text)
        for text in counted * 20
        if len(re.findall(r"\d+", text)) == 1 and not text.startswith("Art")  # that is no amount
    ]
    assert not failures(sample, texts, source, holds)


@pytest.mark.parametrize("source", LANGUAGES)
@pytest.mark.parametrize(
    ("opening", "closing"), [("<b>", "</b>"), ('<a href="x?a=1">', "</a>"), ("**", "**")]
)
def test_tags_stay_around_words(sample, source, opening, closing):
    chance = random.Random(2)
    texts = [wrapped(text, chance, opening, closing) for text in chance.sample(stored(source), 150)]
    plain = r"[^<>*]*"
    around = re.compile(rf"{plain}{re.escape(opening)}{plain}\w{plain}{re.escape(closing)}{plain}")
    assert not failures(sample, texts, source, lambda draft: around.fullmatch(draft.text))


@both_ways
def test_tags_do_not_change_the_polarity(sample, source, target):
    chance = random.Random(3)
    texts = [wrapped(text, chance, "<i>", "</i>") for text in stored(source, negated=True) * 4]
    assert not failures(
        sample, texts, source, lambda draft: negators(re.sub("</?i>", "", draft.text), target) == 1
    )


@pytest.mark.parametrize("source", LANGUAGES)
@pytest.mark.parametrize("marks", ["()", "[]", "“”", '""', "«»", ("(“", "”)"), ("[(", ")]")])
def test_brackets_and_quotes_stay_paired_around_words(sample, source, marks):
    def holds(draft):
        quotes = [len(re.findall('["„“”«»]', own)) for own in (draft.source, draft.text)]
        return (
            is_paired(draft.text)
            and brackets(draft.text) == brackets(draft.source)
            and quotes[0] == quotes[1]
            and not re.search(r'[(\[„“«"]\W*[)\]”»"]', draft.text)
        )

    chance = random.Random(4)
    texts = [wrapped(text, chance, *marks) for text in chance.sample(stored(source), 150)]
    assert not failures(sample, texts, source, holds)
