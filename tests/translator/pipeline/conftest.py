import pytest

from tests.translator.pipeline.small_corpus import PAIRS
from translator import Translator


@pytest.fixture(scope="session")
def english(tmp_path_factory):
    """From English into French, where adjectives change places. Tests must not change it."""
    translator = Translator.create(tmp_path_factory.mktemp("english"), ("en", "fr"))
    translator.add(PAIRS)
    return translator
