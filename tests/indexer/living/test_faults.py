"""A fault at every write, sync and rename leaves the old index or the new, whole."""

import errno
import itertools
import os
import shutil
from pathlib import Path

import pytest

from corpora import disk
from corpora.sample import sample_pairs
from indexer import Index, IndexWriteError, NotAnIndexError, WriteOptions, index_files
from indexer.checking import find_damage
from indexer.writing.transaction import transaction
from tests.translator.memory.files import tmx, unit

KILLED = 99
CHANGES = {
    "add": lambda folder: Index(folder).add([("Nowy wyraz.", "A new word.")]),
    "add many": lambda folder: Index(folder).add(sample_pairs()[120:200]),
    "add in shards": lambda folder: Index(folder).add(
        sample_pairs()[120:150], options=WriteOptions(memory=100_000, jobs=1)
    ),
    "remove": lambda folder: Index(folder).remove(origin="part1.tsv"),
    "optimize": lambda folder: Index(folder).optimize(),
}


def inject(patch, step, fault):
    """Call `fault` at that step. A write counts twice: half done, and before its sync."""
    steps = itertools.count()
    write = disk.write

    def failing(function):
        def call(*arguments, **options):
            if next(steps) == step:
                fault()
            return function(*arguments, **options)

        return call

    def torn_write(path, pieces):
        data = b"".join(pieces)
        path.write_bytes(data[: len(data) // 2])
        failing(write)(path, [data])

    patch.setattr(disk, "write", torn_write)
    patch.setattr(disk, "rename", failing(disk.rename))
    patch.setattr(os, "fsync", failing(os.fsync))
    patch.setattr(Path, "unlink", failing(Path.unlink))
    return steps


def run_with_error(change, folder, step, code):
    def fail():
        raise OSError(code, os.strerror(code))

    with pytest.MonkeyPatch.context() as patch:
        steps = inject(patch, step, fail)
        before, reported_unchanged = manifest_of(folder), False
        try:
            change(folder)
        except IndexWriteError as error:
            assert os.strerror(code) in str(error)
            reported_unchanged = "nothing was changed" in str(error)
        assert (manifest_of(folder) == before) == reported_unchanged
        return next(steps) > step


def manifest_of(folder):
    return (folder / "manifest.json").read_bytes() if Index.exists(folder) else None


def run_with_kill(change, folder, step, _):
    if not hasattr(os, "fork"):
        pytest.skip("a kill in mid-write needs fork")
    if (child := os.fork()) == 0:
        status = 1
        try:
            inject(pytest.MonkeyPatch(), step, lambda: os._exit(KILLED))
            change(folder)
            status = 0
        finally:
            os._exit(status)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert status in (0, KILLED)
    return status == KILLED


FAULTS = pytest.mark.parametrize(
    ("run", "code"),
    [(run_with_kill, 0), (run_with_error, errno.ENOSPC), (run_with_error, errno.EIO)],
    ids=["kill", "full disk", "I/O error"],
)


def state_of(folder):
    assert find_damage(folder) == []
    snapshot = Index(folder).snapshot()
    return snapshot.manifest.generation, list(snapshot.pairs())


def assert_no_leftovers(folder):
    named = {it.name for it in Index(folder).snapshot().manifest.files()}
    assert {it.name for it in folder.iterdir()} == named | {"manifest.json"}


@FAULTS
@pytest.mark.parametrize("name", CHANGES)
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_fault_leaves_the_old_index_or_the_new(original, folder, tmp_path, name, run, code):
    old = state_of(folder)
    CHANGES[name](folder)
    new = state_of(folder)
    outcomes = []
    for step in itertools.count():
        copy = shutil.copytree(original, tmp_path / f"step{step}")
        if not run(CHANGES[name], copy, step, code):
            break
        outcomes.append([old, new].index(state_of(copy)))
        with transaction(copy, wait=0):  # a dead writer blocks nobody
            pass
        assert_no_leftovers(copy)
    assert set(outcomes) == {0, 1}


@FAULTS
@pytest.mark.parametrize("name", ["add a unit", "optimize"])
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_fault_in_a_migration_leaves_format_1_or_format_2(tmp_path, name, run, code):
    memory = tmp_path / "memory.tmx"
    memory.write_text(tmx(unit("A <ph>%d</ph>.", "To <ph>%d</ph>.", 'changeid="Anna"')))
    change = CHANGES.get(name, lambda folder: index_files(folder, [memory]))
    stored = Path(__file__).with_name("stored") / "format-1"
    old, formats = state_of(stored)[1], set()
    for step in itertools.count():
        copy = shutil.copytree(stored, tmp_path / f"step{step}")
        if not run(change, copy, step, code):
            break
        version = Index(copy).snapshot().manifest.format
        added = [("To %d.", "A %d.", "memory.tmx", 1)] * (version == 2 and name != "optimize")
        assert state_of(copy)[1] == old + added
        formats.add(version)
    assert formats == {1, 2}


@FAULTS
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_failed_creation_can_be_run_again(tmp_path, run, code):
    (tmp_path / "a.pl").write_text("kot\npies\n")
    (tmp_path / "a.en").write_text("cat\ndog\n")

    def create(folder):
        index_files(folder, [tmp_path / "a.pl", tmp_path / "a.en"])

    for step in itertools.count():
        folder = tmp_path / f"step{step}"
        if not run(create, folder, step, code):
            break
        if not Index.exists(folder):
            with pytest.raises(NotAnIndexError):
                Index(folder)
        create(folder)
        assert [it[:2] for it in state_of(folder)[1]] == [("kot", "cat"), ("pies", "dog")]
        assert_no_leftovers(folder)
    assert step > 5


def test_data_is_synced_before_the_rename_and_the_folder_after(folder, monkeypatch):
    calls = []
    for name in ("write", "rename", "sync_folder"):
        real = getattr(disk, name)
        monkeypatch.setattr(disk, name, lambda *it, n=name, f=real: (calls.append(n), f(*it))[1])
    CHANGES["add"](folder)
    assert calls[-4:] == ["write", "sync_folder", "rename", "sync_folder"]
    assert calls.count("rename") == 1
