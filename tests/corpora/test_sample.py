import unicodedata

import pytest

from corpora import Pair
from corpora.sample import UNSEEN_SENTENCES, sample_pairs
from corpora.tokens import Kind, tokenize

PAIRS = sample_pairs()


def codes(text):
    return sorted(token.text for token in tokenize(text) if token.kind == Kind.CODE)


def test_the_sample_holds_hundreds_of_distinct_pairs():
    assert PAIRS[0] == Pair("Dzień dobry.", "Good morning.", "pl-en.tsv", 1)
    assert len({pair.first for pair in PAIRS}) == len(PAIRS) > 450


def test_pairs_are_clean_and_keep_their_placeholders():
    for pair in PAIRS:
        for text in (pair.first, pair.second):
            assert text
            assert text == unicodedata.normalize("NFC", " ".join(text.split()))
        assert codes(pair.first) == codes(pair.second)


@pytest.mark.parametrize("sentence", UNSEEN_SENTENCES)
def test_unseen_sentences_are_new_but_their_words_are_not(sentence):
    vocabulary = {token.key for pair in PAIRS for token in tokenize(pair.first)}
    assert sentence not in {pair.first for pair in PAIRS}
    assert {token.key for token in tokenize(sentence)} <= vocabulary
