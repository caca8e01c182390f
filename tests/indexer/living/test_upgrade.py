"""An index keeps its tokeniser until it is optimised."""

import shutil
from pathlib import Path
from unittest.mock import patch

import pytest

from corpora import tokens
from indexer import Index, index_files
from indexer.checking import find_damage
from indexer.errors import IndexWriteError, NotAnIndexError
from indexer.store.manifest import read_manifest, serialized
from translator import Translator

FINE = ("Kot płaci -150 000 zł o 7 p.m. za dom.", "The cat pays for the _house at 7 p.m.")


@pytest.fixture
def old(tmp_path):
    return shutil.copytree(Path(__file__).with_name("stored") / "format-1", tmp_path / "index")


def has_word(index, key):
    return index.snapshot().vocabularies[0].id_of(key) is not None


def assert_finds_the_fine(folder):
    translator = Translator(folder)
    assert translator.translate(FINE[0], source="pl") == FINE[1]
    assert translator.index.remove(pair=FINE, dry_run=True).pairs == 1
    (hit,) = translator.search('"-150 000 zł"', source="pl").hits
    assert [hit.source[slice(*span)] for span in hit.source_spans] == ["-150 000 zł"]
    found = translator.lookup("p.m. za", source="pl")
    example, *_ = found.examples or found.translations[0].examples
    assert example.source[slice(*example.source_span)] == "p.m. za"
    assert find_damage(folder) == []


def test_changes_keep_the_old_tokens_and_optimizing_brings_the_new(old):
    index = Index(old)
    index.add([FINE])
    assert index.remove(pair=("Kot ma 1 dom.", "The cat has 1 house.")).pairs
    assert read_manifest(old).tokenizer == 1
    assert has_word(index, "000") and not has_word(index, "-150 000")
    assert_finds_the_fine(old)
    index.optimize()
    assert read_manifest(old).tokenizer == tokens.VERSION
    assert has_word(index, "-150 000") and not has_word(index, "000")
    assert_finds_the_fine(old)


def test_optimizing_keeps_all_that_the_index_holds(old, tmp_path):
    (terms := tmp_path / "terms.tsv").write_text("pl\ten\nlas\twoodland\n", "utf-8")
    (text := tmp_path / "more.en").write_text("It costs 2 000 pounds.\n", "utf-8")
    index_files(old, [terms], terms=True, texts=[text])
    index = Index(old)
    index.store_weights("pl", {"words": 0.5})

    def contents():
        snapshot = index.snapshot()
        entries = [entry for part in snapshot.all_segments for entry in snapshot.entries(part)]
        return sorted(entries), snapshot.manifest.weights

    before = contents()
    assert {source.role for source, _ in before[0]} == {"corpus", "correction", "term", "text"}
    index.optimize()
    assert contents() == before
    assert index.snapshot().vocabularies[1].id_of("2 000")


def test_a_failed_upgrade_leaves_the_old_index(old):
    before = read_manifest(old)
    with patch("corpora.disk.rename", side_effect=OSError), pytest.raises(IndexWriteError):
        Index(old).optimize()
    assert read_manifest(old) == before
    assert find_damage(old) == []


def test_reading_an_old_index_writes_nothing(old):
    files = {path: path.read_bytes() for path in old.iterdir()}
    old.chmod(0o555)
    try:
        assert Translator(old).translate("Żółw widzi las.") == "The turtle sees the forest."
    finally:
        old.chmod(0o755)
    assert {path: path.read_bytes() for path in old.iterdir()} == files


def with_tokenizer(folder, version):
    manifest = read_manifest(folder)
    manifest.tokenizer = version
    (folder / "manifest.json").write_bytes(serialized(manifest))


def test_old_tokens_are_written_in_the_languages_capitals(tmp_path):
    index = Index.create(tmp_path, ("en", "tr"))
    with_tokenizer(tmp_path, 1)
    index.add([("invalid", "geçersiz"), ("Light", "Işık"), ("name", "isim")] * 3)
    translator = Translator(tmp_path)
    assert translator.translate("INVALID NAME", source="en") == "GEÇERSİZ İSİM"
    assert translator.translate("Light name", source="en") == "Işık isim"
    assert translator.translate("Name invalid", source="en") == "İsim geçersiz"
    assert len(index.snapshot().all_segments) == 1
    index.optimize()
    assert index.snapshot().vocabularies[1].id_of("ışık")


def test_a_newer_tokeniser_is_refused(old):
    with_tokenizer(old, tokens.VERSION + 1)
    with pytest.raises(NotAnIndexError, match=f"tokeniser {tokens.VERSION + 1}.*upgrade Locution"):
        Index(old)
