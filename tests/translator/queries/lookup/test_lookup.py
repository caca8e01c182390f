import random

import pytest

from corpora import Pair
from corpora.sample import sample_pairs
from tests.shared import needs_shared, shared_lines
from translator import Translator


def first(translator, phrase, source):
    return translator.lookup(phrase, source=source).translations[0].text


def marked(text, span):
    return text[span[0] : span[1]]


@pytest.mark.parametrize(
    "phrase", ["państwa członkowskie", "panstwa czlonkowskie", "PAŃSTWA  Czlonkowskie"]
)
def test_case_and_diacritics_do_not_matter(sample, phrase):
    found = sample.lookup(phrase, source="pl")
    assert found.phrase.lower() == "państwa członkowskie"
    assert found.translations[0].text == "Member States"


def test_a_form_that_exists_as_typed_wins(translator_of):
    translator = translator_of([("sąd", "court")] * 5 + [("sad", "orchard"), ("sąd ten", "it")])
    assert first(translator, "sad", "pl") == "orchard"
    assert first(translator, "sąd", "pl") == "court"
    assert translator.lookup("sad ten", source="pl").phrase == "sąd ten"


@pytest.mark.parametrize("phrase", ["note: a", "(b", "c*", "a AND (b) OR", '"d"'])
def test_query_syntax_is_plain_text(translator_of, phrase):
    translator = translator_of([("uwaga", 'note: a AND (b) OR c* "d"'), ("inne", "a b cat d note")])
    assert translator.lookup(phrase, source="en").occurrences == 1


def test_no_hit_gives_suggestions_and_the_longest_parts(sample):
    found = sample.lookup("państwa członkowske", source="pl")
    assert (found.occurrences, found.translations) == (0, ())
    assert found.suggestions[0] == "państwa członkowskie"

    found = sample.lookup("apteka panstwa czlonkowskie qqqq", source="pl")
    assert [part.text for part in found.parts] == ["państwa członkowskie", "apteka"]
    assert found.parts[0].occurrences == sample.lookup("państwa członkowskie").occurrences


@pytest.mark.parametrize("phrase", ["", " ", "x" * 100_000, "się " * 5000, "\ud800"], ids=len)
def test_odd_phrases_find_nothing(sample, phrase):
    assert sample.lookup(phrase, source="pl").occurrences == 0


def test_examples_mark_both_sides_and_name_their_origin(sample):
    stored = {pair.origin: pair for pair in sample_pairs()}
    examples = sample.lookup("member states", source="en", examples=3).translations[0].examples
    assert len(examples) == 3
    for example in examples:
        assert stored[example.origin][:2] == (example.target, example.source)
        assert marked(example.source, example.source_span) == "Member States"
        assert marked(example.target, example.target_span).lower() == "państwa członkowskie"


def test_an_opening_capital_is_not_the_spelling(translator_of):
    translator = translator_of([("Kot", "Cat")] * 5 + [("mój kot", "my cat"), ("mój", "my")])
    assert first(translator, "kot", "pl") == "cat"


def test_mixed_case_is_shown_as_stored(translator_of):
    assert first(translator_of([("telefon", "iPhone")]), "telefon", "pl") == "iPhone"


def test_a_number_stands_only_for_itself(translator_of):
    translator = translator_of([("artykuł 5", "Article 5")] * 2 + [("artykuł 6", "Article 6")])
    found = translator.lookup("artykuł 6", source="pl")
    assert (found.occurrences, found.translations[0].text) == (1, "Article 6")
    assert translator.lookup("5 6", source="pl").occurrences == 0


def test_sampled_counts_are_those_seen(translator_of):
    translator = translator_of([("zamek", "castle")] * 750 + [("zamek", "lock")] * 250)
    found = translator.lookup("zamek", source="pl")
    assert found.examined < found.occurrences == 1000
    assert sum(it.count for it in found.translations) == found.examined
    assert [it.text for it in found.translations] == ["castle", "lock"]
    assert found.translations[0].share == pytest.approx(0.75, abs=0.05)
    assert len(found.translations[0].examples) == 1  # repeats are shown once


def test_pairs_too_long_for_links_give_examples_and_translations(translator_of):
    rng = random.Random(0)
    pairs = []
    for place in range(1, 7):
        sides = [[f"{letter}{rng.randrange(200)}" for _ in range(400)] for letter in "pe"]
        at = rng.randrange(50, 350)
        sides[0][at], sides[1][at + 3] = "żubr", "European bison"
        pairs.append(Pair(*map(" ".join, sides), "acts", place))
    best = translator_of(pairs).lookup("żubr", source="pl").translations[0]
    assert (best.text, best.count) == ("European bison", 6)
    assert marked(best.examples[0].target, best.examples[0].target_span) == "European bison"


def test_a_lone_long_pair_is_still_an_example(translator_of):
    translator = translator_of([("a " * 300 + "żubr", "b " * 300 + "bison")])
    (example,) = translator.lookup("żubr", source="pl").examples
    assert (marked(example.source, example.source_span), example.target_span) == ("żubr", None)


@pytest.fixture(scope="module")
def law(tmp_path_factory):
    translator = Translator.create(tmp_path_factory.mktemp("law"), ("pl", "en"))
    sides = shared_lines("legal/train.pl.gz"), shared_lines("legal/train.en.gz")
    translator.add(zip(*sides, strict=True))
    return translator


@needs_shared
@pytest.mark.parametrize(
    ("source", "phrase", "translation"),
    [
        ("pl", "Parlamentu Europejskiego", "European Parliament"),
        ("pl", "panstwa czlonkowskie", "Member States"),
        ("pl", "zgodnie z", "in accordance with"),
        ("pl", "Komisji", "Commission"),
        ("pl", "art. 5 ust. 1", "Article 5(1)"),
        ("en", "in order to", "w celu"),
        ("en", "at least", "co najmniej"),
    ],
)
def test_legal_phrases(law, source, phrase, translation):
    assert first(law, phrase, source) == translation
