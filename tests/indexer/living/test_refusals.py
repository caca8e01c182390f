"""Windows refuses to replace or delete a file that is in use. Elsewhere, that is simulated."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest
from whoosh.util.filelock import FileLock

from corpora import CorpusError, disk
from indexer import Index, IndexLockedError, IndexWriteError, WriteOptions, index_files
from indexer.checking import find_damage
from indexer.store import arrays
from indexer.writing.transaction import transaction
from tests.indexer.living.test_faults import assert_no_leftovers
from translator import Translator

SECRET = "tajemnica", "zqxsecret"

READER = """
import sys
from indexer import Index
from indexer.store import arrays
arrays._COPIED = 0
snapshot = Index(sys.argv[1]).snapshot()
print(flush=True)
sys.stdin.read()
print(len(list(snapshot.pairs())))
"""


@pytest.fixture(autouse=True)
def patience(monkeypatch):
    monkeypatch.setattr(disk, "PATIENCE", 0.5)


@pytest.fixture(params=[0, 1 << 30], ids=["mapped", "copied"])
def any_size(request, monkeypatch):
    """Windows maps large files and copies small ones."""
    monkeypatch.setattr(arrays, "_COPIED", request.param)


def refuse(patch, owner, name, is_refused):
    real = getattr(owner, name)

    def call(path, *arguments, **options):
        if is_refused(path):
            raise PermissionError(errno.EACCES, "in use")
        return real(path, *arguments, **options)

    patch.setattr(owner, name, call)


def holds_secret(folder):
    return any(SECRET[1].encode() in path.read_bytes() for path in folder.iterdir())


@pytest.mark.parametrize("method", ["replace", "read_bytes"])
def test_a_manifest_that_is_briefly_in_use_is_waited_for(folder, monkeypatch, method):
    refusals = [True] * 3
    refuse(
        monkeypatch, Path, method, lambda it: it.stem == "manifest" and refusals and refusals.pop()
    )
    Index(folder).add([SECRET])
    assert not refusals
    assert len(Index(folder)) == 121


def test_a_rename_that_stays_refused_changes_nothing(folder):
    with pytest.MonkeyPatch.context() as patch:
        refuse(patch, Path, "replace", lambda _: True)
        with pytest.raises(IndexWriteError, match="nothing was changed"):
            Index(folder).add([SECRET])
    assert len(Index(folder)) == 120
    assert_no_leftovers(folder)


def test_the_name_of_a_leftover_that_stays_is_not_used_again(folder):
    number = Index(folder).snapshot().manifest.files_written + 1
    leftover = folder / f"{number:06}.segment"
    leftover.write_bytes(b"in use")
    with pytest.MonkeyPatch.context() as patch:
        refuse(patch, disk, "delete", leftover.__eq__)
        Index(folder).add([SECRET])
    assert leftover.read_bytes() == b"in use"
    assert find_damage(folder) == []
    Index(folder).add([("kot", "cat")])
    assert_no_leftovers(folder)


def test_optimize_says_when_removed_text_stays(folder):
    index = Index(folder)
    index.add([SECRET])
    index.remove(pair=SECRET)
    held = folder / index.snapshot().manifest.vocabulary.name
    with pytest.MonkeyPatch.context() as patch:
        refuse(patch, disk, "delete", held.__eq__)
        with pytest.raises(IndexWriteError, match=f"removed text may remain.*{held.name}"):
            index.optimize()
    assert len(index) == 120
    assert holds_secret(folder)
    index.optimize()
    assert not holds_secret(folder)


def test_a_process_that_reads_and_writes_keeps_no_old_files(folder, any_size):
    translator = Translator(folder)
    translator.add([SECRET])
    for number in range(5):
        translator.index.correct(f"kot {number}", f"cat {number}")
        assert translator.translate(f"kot {number}", source="pl") == f"cat {number}"
        assert_no_leftovers(folder)
    translator.index.remove(pair=SECRET)
    assert translator.lookup("kara umowna", source="pl").translations
    assert holds_secret(folder)
    translator.index.optimize()
    assert translator.translate("kot 1", source="pl") == "cat 1"
    assert not holds_secret(folder)
    assert_no_leftovers(folder)


def test_old_files_go_when_another_process_lets_go_of_them(folder, any_size):
    Index(folder).add([SECRET])
    command = [sys.executable, "-c", READER, folder]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as reader:
        assert reader.stdout.readline()
        Index(folder).remove(pair=SECRET)
        Index(folder).optimize()
        Index(folder).optimize()  # it finds files that are deleted, but are still listed
        assert int(reader.communicate()[0]) == 121
    assert not holds_secret(folder)
    assert_no_leftovers(folder)


@pytest.fixture
def doomed(tmp_path):
    """Creates an index, and fails after it has written and opened a segment."""
    (tmp_path / "a.tsv").write_text("pl\ten\nkot\tcat\n")

    def fail(stage, _pairs):
        if stage == "language models":
            raise CorpusError("stop")

    def create(folder):
        with pytest.raises(CorpusError, match="stop"):
            index_files(folder, [tmp_path / "a.tsv"], options=WriteOptions(progress=fail))

    return create


def test_a_failed_creation_leaves_no_folder(tmp_path, doomed, any_size):
    doomed(tmp_path / "new")
    assert not (tmp_path / "new").exists()


def test_a_failed_creation_whose_files_stay_can_be_run_again(tmp_path, doomed, monkeypatch):
    refuse(monkeypatch, disk, "delete", lambda it: it.suffix == ".segment")
    doomed(tmp_path / "new")
    assert list((tmp_path / "new").glob("*.segment"))
    assert index_files(tmp_path / "new", [tmp_path / "a.tsv"]).added == 1
    assert find_damage(tmp_path / "new") == []


def test_the_lock_and_that_of_the_released_version_exclude_each_other(folder):
    released = FileLock(str(folder / "write.lock"))
    with transaction(folder, 0):
        assert not released.acquire()
    assert not (folder / "write.lock").exists()
    assert released.acquire()
    with pytest.raises(IndexLockedError):
        Index(folder).add([SECRET], options=WriteOptions(wait=0))
    released.release()


@pytest.mark.skipif(os.name != "nt", reason="only Windows refuses to delete a read-only file")
def test_read_only_files_are_erased_too(folder):
    for path in folder.glob("0*"):
        path.chmod(0o444)
    Index(folder).optimize()
    assert_no_leftovers(folder)
