"""Several readers and writers at once, and indexes that travel."""

import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from indexer import Index, IndexLockedError, WriteOptions
from indexer.checking import find_damage
from indexer.writing.transaction import transaction
from translator import Translator

STORED = Path(__file__).with_name("stored")


def test_a_second_writer_says_who_holds_the_lock(folder):
    with transaction(folder, 0), pytest.raises(IndexLockedError, match=f"process {os.getpid()}"):
        Index(folder).add([("kot", "cat")], options=WriteOptions(wait=0.1))


def test_writers_wait_for_each_other_and_readers_see_whole_commits(folder):
    def write(number):
        Index(folder).add([(f"kot {number}", f"cat {number}"), (f"pies {number}", f"dog {number}")])

    with ThreadPoolExecutor(4) as pool:
        writers = [pool.submit(write, number) for number in range(12)]
        while not all(it.done() for it in writers):
            assert len(list(Index(folder).snapshot().pairs())) % 2 == 0
        assert [it.result() for it in writers] == [None] * 12
    assert len(Index(folder)) == 120 + 24
    assert find_damage(folder) == []


def test_a_snapshot_outlives_its_files(folder):
    index = Index(folder)
    snapshot = index.snapshot()
    pairs = list(snapshot.pairs())
    index.remove(origin="*")
    index.optimize()
    assert len(index) == 0
    assert list(snapshot.pairs()) == pairs


def test_reading_a_moved_index_writes_nothing(folder, tmp_path):
    moved = Path(shutil.move(folder, tmp_path / "ścieżka z odstępem"))
    for path in [*moved.iterdir(), moved]:
        path.chmod(0o555)
    before = moved.stat().st_mtime_ns, sorted(moved.iterdir())
    translator = Translator(moved)
    assert translator.translate("kara umowna", source="pl") == "contractual penalty"
    assert translator.lookup("kara umowna", source="pl").translations
    assert find_damage(moved) == []
    assert (moved.stat().st_mtime_ns, sorted(moved.iterdir())) == before
    moved.chmod(0o755)


def test_an_index_in_format_2_opens_whole_and_takes_changes(tmp_path):
    folder = shutil.copytree(STORED / "format-2", tmp_path / "index")
    translator = Translator(folder)
    for _ in ("as stored", "optimised"):
        assert find_damage(folder) == []
        pairs = list(translator.index.snapshot().pairs())
        assert len(pairs) == 49
        assert pairs[2] == ("Kot ma „iPhone”.", "The cat has an “iPhone”.", "animals.{pl,en}", 4)
        assert pairs[46].details.change() == (1577934245, "reviser")
        for source, target in (
            ("Kot ma dom.", "The cat owns a house."),
            ("Naciśnij <b>Zapisz</b>.", "Press <b>Save</b>."),
            ("Żółw nie widzi 150 000 zł.", "The turtle does not see PLN 150,000."),
            ("Koń nie widzi „iPhone”.", "The horse does not see an “iPhone”."),
        ):
            assert translator.translate(source, source="pl") == target
        assert "woodland" in translator.translate("Kot ma las.", source="pl")
        translator.index.optimize()


def test_an_index_in_format_1_opens_whole_and_takes_changes(tmp_path):
    folder = shutil.copytree(STORED / "format-1", tmp_path / "index")
    assert find_damage(folder) == []
    translator = Translator(folder)
    pairs = list(translator.index.snapshot().pairs())
    assert len(pairs) == 41
    assert pairs[0] == ("Kot ma 1 dom.", "The cat has 1 house.", "animals.{pl,en}", 1)
    assert translator.translate("Żółw ma 12 domów.", source="pl") == "The turtle has 12 houses."
    assert translator.translate("Żółw widzi las.", source="pl") == "The turtle sees the forest."
    assert translator.lookup("zolw", source="pl").translations[0].text == "turtle"
    translator.add([("Ryba śpi.", "The fish sleeps.")])
    translator.index.optimize()
    assert list(translator.index.snapshot().pairs())[:-1] == pairs
