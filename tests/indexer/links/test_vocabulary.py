import numpy as np
import pytest

from indexer.links import LinkSide
from indexer.links.sides import ANY_CODE, ANY_NUMBER, NO_WORD
from indexer.links.vocabulary import describe, literal_class
from tests.indexer.links.corpus import make_side

LEVELS = ((None, 1.0), (4, 1.0))


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        (["12", "1,5", "3rd", "১৫", "2004/18"], ANY_NUMBER),
        (["%s", "%productname", "{0}", "<b>", "$(arg1)", "www.example.org"], ANY_CODE),
        (["house", "mr.", "'s", "l'", "...", "%", "বাড়ি", "", "a b"], NO_WORD),
    ],
)
def test_literal_class(keys, expected):
    assert {key: literal_class(key) for key in keys} == dict.fromkeys(keys, expected)


def test_inflections_share_a_prefix_and_numbers_share_everything():
    described = describe(make_side([["ustawa", "ustawy", "dom", "7", "12"]]), LEVELS, {})
    words, prefixes = described.classes[:, described.tokens[1:-1]].tolist()
    assert words == [3, 4, 5, ANY_NUMBER, ANY_NUMBER]
    assert prefixes == [3, 3, 4, ANY_NUMBER, ANY_NUMBER]


def test_only_the_words_in_use_are_read():
    tokens, starts = np.array([0, 900, 40, 0], np.uint32), np.array([1, 4], np.uint32)
    described = describe(LinkSide(tokens, starts, {40: "b", 900: "a"}), LEVELS, {})
    assert described.ids[described.tokens].tolist() == tokens.tolist()
