import pytest

from corpora.sample import SAMPLE_LANGUAGES, sample_pairs
from tests.translator.guessing import Guessing
from translator import Translator
from translator.pipeline.building import METHODS


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    """A translator on the bundled sample. Tests must not change it."""
    translator = Translator.create(tmp_path_factory.mktemp("sample"), SAMPLE_LANGUAGES)
    translator.add(sample_pairs())
    return translator


@pytest.fixture
def translator_of(tmp_path):
    def build(pairs, languages=("pl", "en")):
        translator = Translator.create(tmp_path / "index", languages)
        translator.add(pairs)
        return translator

    return build


@pytest.fixture
def guessing(monkeypatch, sample):
    """Makes the default method one whose warnings are easy to foresee.

    Gives a translator of its own, since `sample` would keep the method for later tests.
    """
    monkeypatch.setitem(METHODS, "phrase", lambda _setup, _options: Guessing())
    return Translator(sample.index.folder)
