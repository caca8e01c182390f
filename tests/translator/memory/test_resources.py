"""A resource that was indexed with its twin translates to that twin."""

import json

import pytest

from corpora.documents.opening import open_document
from indexer import index_files
from tests.shared import SHARED, needs_shared
from translator import Translator

RESOURCES = SHARED / "formats" / "resources"


def values(data, name):
    entries = open_document(data, name).document.entries
    return {entry.path_of(form): entry.text(form) for entry in entries for form in entry.forms}


def test_keys_pair_the_texts_and_choose_among_them(tmp_path):
    english = {
        "verb": "Open",
        "state": "Open",
        "separator": ",",
        "date": "%m/%d",
        "n_one": "{{count}} file",
        "n_other": "{{count}} files",
        "new": "Later",
    }
    polish = {
        "n_many": "{{count}} plików",
        "n_few": "{{count}} pliki",
        "n_other": "{{count}} pliku",
        "n_one": "jeden plik",
        "state": "Otwarte",
        "old": "Dawno",
        "separator": " ",
        "date": "%d.%m",
        "verb": "Otwórz",
    }
    for code, content in (("en", english), ("pl", polish)):
        (tmp_path / f"{code}.json").write_text(json.dumps(content))
    report = index_files(tmp_path / "index", [tmp_path / "en.json", tmp_path / "pl.json"])
    assert report.skipped == {"key missing or empty in the twin": 2}
    translator = Translator(tmp_path / "index")
    result = translator.translate_file(tmp_path / "en.json", source="en")
    del polish["old"]
    assert json.loads(result.data) == {**polish, "new": "Later"}
    back = json.loads(translator.translate_file(tmp_path / "pl.json", source="pl").data)
    del english["new"]
    assert back == {**english, "old": "Dawno"}
    # A setting is no pair of words, and belongs to its key alone.
    assert translator.translate("Open, Open", source="en").count(",") == 1
    assert translator.translate_bytes(b'{"a": ","}', "a.json", source="en").data == b'{"a": ","}'


@needs_shared
@pytest.mark.parametrize("path", sorted(RESOURCES.glob("*.en.*")), ids=lambda path: path.name)
def test_real_resources(path, tmp_path):
    [twin] = set(RESOURCES.glob(path.name.replace(".en.", ".*."))) - {path}
    index_files(tmp_path, [path, twin])
    result = Translator(tmp_path).translate_file(path, source="en")
    source, own, found = (
        values(data, path.name) for data in (path.read_bytes(), twin.read_bytes(), result.data)
    )
    keys = [key for key, text in own.items() if text and (key in found or key in source)]
    assert {key: found.get(key) for key in keys} == {key: own[key] for key in keys}


@needs_shared
@pytest.mark.parametrize("path", sorted(RESOURCES.glob("*.ts")), ids=lambda path: path.name)
def test_real_qt_files(path, tmp_path):
    index_files(tmp_path, [path])
    before = open_document(path.read_bytes(), path.name).document
    blank = before.text
    for message in reversed(before.messages):
        begin, end = message.translation.span
        blank = f'{blank[:begin]}<translation type="unfinished"/>{blank[end:]}'
    after = open_document(
        Translator(tmp_path).translate_bytes(blank.encode(), path.name).data, path.name
    )
    pairs = zip(before.messages, after.document.messages, strict=True)
    assert all(old.forms == new.forms for old, new in pairs if old.is_finished and any(old.forms))
