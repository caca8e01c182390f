"""What only a real process shows: pipes, signals, terminals and locales."""

import os
import select
import signal
import subprocess
import sys
from contextlib import suppress
from subprocess import PIPE

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes and signals")

LOCUTION = [sys.executable, "-m", "translator"]
PATIENCE = 60  # seconds


@pytest.fixture
def folder(translator_of):
    return translator_of([("żółw", "turtle")]).index.folder


def start(*arguments):
    environment = {key: it for key, it in os.environ.items() if key != "PYTHONUNBUFFERED"}
    return subprocess.Popen(
        [*LOCUTION, *arguments],
        stdin=PIPE,
        stdout=PIPE,
        stderr=PIPE,
        bufsize=0,
        env=environment,
        # A test run in the background would hand on its deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def answer(process, line):
    process.stdin.write(line.encode())
    assert select.select([process.stdout], [], [], PATIENCE)[0]
    return process.stdout.readline().decode()


def on_terminal(*arguments):
    ours, theirs = os.openpty()
    with subprocess.Popen([*LOCUTION, *arguments], stdout=theirs, stderr=theirs):
        os.close(theirs)
        shown = b""
        with suppress(OSError):  # Linux reports the end of a terminal as an error
            while block := os.read(ours, 4096):
                shown += block
    os.close(ours)
    return shown.decode()


def test_each_line_is_answered_at_once_and_ctrl_c_is_quiet(folder):
    with start("translate", folder) as process:
        for line in ("\n", "żółw\n", " \r\n", "żółw \n"):
            assert answer(process, line) == line.replace("żółw", "turtle")
        process.send_signal(signal.SIGINT)
        assert (process.wait(PATIENCE), process.stderr.read()) == (130, b"")


def test_a_closed_pipe_is_quiet(folder):
    with start("translate", folder) as process:
        answer(process, "żółw\n")
        process.stdout.close()
        process.stdin.write(b"more\n")
        assert (process.wait(PATIENCE), process.stderr.read()) == (141, b"")


def test_a_legacy_locale_still_means_utf8(folder):
    legacy = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}

    def run(*arguments, text=""):
        command = [*LOCUTION, *arguments]
        return subprocess.check_output(command, input=text.encode(), env=legacy).decode()

    assert run("translate", folder, text="turtle") == "żółw"
    assert run("lookup", folder, "żółw".encode()).startswith("żółw (pl → en): 1 occurrence")


def test_a_terminal_gets_highlights(folder, monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert "\x1b[32m\x1b[1mturtle\x1b[0m" in on_terminal("lookup", folder, "zolw")


def test_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "translator", "--help"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "click" in imports
    assert "numpy" not in imports
    assert "whoosh" not in imports
