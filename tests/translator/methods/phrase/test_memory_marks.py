"""Stored pairs whose tokens are equal, and whose texts are not."""

import pytest

from indexer import Index
from translator import Translator

PAIRS = [
    ("_Open", "Ö_ffnen"),
    ("O_pen", "Öff_nen"),
    ("&Open", "Ö&ffnen"),
    ("Close", "Schließen"),
    ("_Close", "_Schließen"),
    ("_Print 2 pages", "2 Seiten _drucken"),
]


@pytest.fixture(scope="module")
def translator(tmp_path_factory):
    folder = tmp_path_factory.mktemp("labels")
    Index.create(folder, ("en", "de")).add(PAIRS)
    return Translator(folder)


@pytest.mark.parametrize(("source", "target"), PAIRS)
def test_each_comes_back_as_it_is_stored(translator, source, target):
    (draft,) = translator.stream([source], source="en")
    assert (draft.text, draft.match) == (target, 100)


@pytest.mark.parametrize(
    ("source", "target"),
    [("Open", "Öffnen"), ("OPEN", "ÖFFNEN"), ("Print 3 pages", "3 Seiten drucken")],
)
def test_a_text_without_a_shortcut_gets_none(translator, source, target):
    (draft,) = translator.stream([source], source="en")
    assert (draft.text, draft.match) == (target, 99)
