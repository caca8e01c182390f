import pytest

from corpora.tokens import OPENING_QUOTE, Case
from tests.indexer.building import build
from translator.methods.truecasing import Form, Occurrence, Truecaser, Typeset

FIRST = [
    ("Dom stoi.", "Maisons à Paris."),
    ("Dom śpi.", "Maisons sans iPhone."),
    ("Dom płonie.", "Maisons de l’été."),
]
SECOND = [
    ("Widzę domy w Paryżu.", "Je vois des maisons à Paris."),
    ("On mówi „tak”!", "Il dit «\u00a0oui\u00a0»\u202f!"),
]


@pytest.fixture(scope="module")
def snapshot(tmp_path_factory):
    return build(tmp_path_factory.mktemp("index"), FIRST, SECOND, languages=("pl", "fr"))


@pytest.fixture
def french(snapshot):
    return Truecaser(snapshot, 1)


@pytest.fixture
def word(snapshot):
    return snapshot.vocabularies[1].id_of


def test_a_capital_that_opens_a_sentence_is_not_the_words_own(french, word):
    forms = french.forms(map(word, ["maisons", "paris", "iphone"]))
    assert [form.text for form in forms] == ["maisons", "Paris", "iPhone"]


def test_a_mark_keeps_its_usual_space(french, word):
    assert french.forms([word(".")]) == [Form(".", space_before=False)]


def test_a_name_is_capitalised(french, word):
    assert french.is_capitalised(word("paris"))
    assert not french.is_capitalised(word("vois"))


def test_a_chosen_case_gets_the_typography_of_the_corpus(french, word):
    assert french.typeset(word("iphone"), Case.MIXED) == Typeset("iPhone")
    assert french.typeset(word("l'"), Case.TITLE) == Typeset("L’")
    assert french.typeset(word("!"), Case.LOWER) == Typeset("!", before="\u202f")
    assert french.typeset(word(OPENING_QUOTE), Case.LOWER) == Typeset("«", after="\u00a0")


def test_a_phrase_seen_only_at_the_start_follows_its_first_word(french, word):
    words = [word("maisons"), word("sans"), word("iphone")]
    assert french.phrase(words, [Occurrence(0, 1, 6)]) == "maisons sans iPhone"
