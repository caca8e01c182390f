"""Ctrl-C and a closed pipe, in the middle of real work. `test_process` has an idle `translate`."""

import os
import shutil
import signal
import sys
import time

import pytest

from corpora.sample import SAMPLE_LANGUAGES, sample_pairs
from indexer import Index
from tests.translator.cli import test_process
from tests.translator.cli.test_process import PATIENCE, answer, start

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes and signals")

# Enough to overfill a pipe, and to keep a command busy when the signal comes.
PAIRS = [
    pair._replace(first=f"{pair.first} {copy}", second=f"{pair.second} {copy}")
    for copy in range(10)
    for pair in sample_pairs()
]

# `tune` shows no sign of having begun, and a signal during Python's start would prove nothing.
ANNOUNCING_TUNE = """
from translator import Translator
from translator.cli import main
tune = Translator.tune
Translator.tune = lambda *args, **options: print("tuning", flush=True) or tune(*args, **options)
main()
"""

CARELESS_TUNE = """
import signal
from translator import Translator
from translator.cli import main
def tune(*args, **options):
    try:
        signal.raise_signal(signal.SIGINT)
    except BaseException as error:
        {handling}
    print("went on", flush=True)
Translator.tune = tune
main()
"""


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    index = Index.create(tmp_path_factory.mktemp("interrupts") / "index", SAMPLE_LANGUAGES)
    index.add(PAIRS)
    return index.folder


@pytest.fixture
def folder(original, tmp_path):
    return shutil.copytree(original, tmp_path / "index")


@pytest.fixture
def files(tmp_path):
    """Line-aligned text that the index lacks."""
    paths = [tmp_path / f"more.{it}" for it in SAMPLE_LANGUAGES]
    for side, path in enumerate(paths):
        lines = (f"{a[side]} {b[side]}\n" for a, b in zip(PAIRS, reversed(PAIRS), strict=True))
        path.write_text("".join(lines), encoding="utf-8")
    return paths


def wait_for_lock(process, folder):
    deadline = time.monotonic() + PATIENCE
    while not (folder / "write.lock").exists():
        assert process.poll() is None and time.monotonic() < deadline
        time.sleep(0.001)


def assert_stops_quietly(process):
    process.send_signal(signal.SIGINT)
    try:
        _, errors = process.communicate(timeout=PATIENCE)
    finally:
        process.kill()
    assert (process.returncode, errors) == (130, b"")


def assert_whole(folder):
    index = Index(folder)
    index.check()
    assert [it[:2] for it in index.snapshot().pairs()] == [it[:2] for it in PAIRS]
    index.correct("potem", "afterwards")  # the lock is free


def test_ctrl_c_stops_index(folder, files):
    with start("index", folder, *files) as process:
        wait_for_lock(process, folder)
        assert_stops_quietly(process)
    assert_whole(folder)


def test_ctrl_c_stops_optimize(folder):
    with start("optimize", folder) as process:
        wait_for_lock(process, folder)
        assert_stops_quietly(process)
    assert_whole(folder)


def test_ctrl_c_stops_a_busy_translate(folder, files):
    with start("translate", folder, files[0], "--from", "pl") as process:
        assert answer(process, "").strip()
        assert_stops_quietly(process)
    assert_whole(folder)


def test_ctrl_c_stops_tune(folder, files, monkeypatch):
    monkeypatch.setattr(test_process, "LOCUTION", [sys.executable, "-c", ANNOUNCING_TUNE])
    with start("tune", folder, *files) as process:
        assert answer(process, "") == "tuning\n"
        time.sleep(0.3)
        assert_stops_quietly(process)
    assert_whole(folder)


@pytest.mark.parametrize("handling", ["pass", "raise ImportError from error"])
def test_ctrl_c_stops_a_command_whose_library_catches_it(folder, files, monkeypatch, handling):
    program = CARELESS_TUNE.format(handling=handling)
    monkeypatch.setattr(test_process, "LOCUTION", [sys.executable, "-c", program])
    with start("tune", folder, *files) as process:
        assert process.communicate(timeout=PATIENCE) == (b"", b"")
        assert process.returncode == 130


@pytest.mark.parametrize("command", ["export", "translate"])
def test_a_reader_may_leave_after_one_line(folder, files, command):
    arguments = [files[0], "--from", "pl"] if command == "translate" else []
    with start(command, folder, *arguments) as process:
        assert answer(process, "").strip()
        process.stdout.close()
        assert (process.wait(PATIENCE), process.stderr.read()) == (141, b"")
