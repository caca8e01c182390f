import shutil
import subprocess
import sys

import click
import pytest

from translator.cli.program import program


def command_paths(command=program, path=()):
    yield path
    if isinstance(command, click.Group):
        for name in command.list_commands(None):
            yield from command_paths(command.get_command(None, name), (*path, name))


@pytest.mark.parametrize("path", list(command_paths()), ids=" ".join)
def test_every_help_has_an_example(locution, path):
    example = locution(*path, "--help")[1].partition("Example:")[2]
    assert " ".join(("locution", *path)) in example


@pytest.mark.parametrize("path", [it for it in command_paths() if it], ids=" ".join)
def test_no_summary_is_cut_off_at_80_columns(locution, monkeypatch, path):
    monkeypatch.setenv("COLUMNS", "80")
    *group, name = path
    listing = locution(*group, "--help")[1].partition("Commands:\n")[2]
    summary = dict(line.split(maxsplit=1) for line in listing.splitlines())[name]
    assert summary.endswith(".")
    assert not summary.endswith("...")


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
@pytest.mark.parametrize(
    ("line", "offer"),
    [("sea", "search"), ("align wo", "words"), ("match law --le", "--least"), ("info l", "file")],
)
def test_completion(locution, monkeypatch, shell, line, offer):
    words = line.split()
    monkeypatch.setenv("_LOCUTION_COMPLETE", f"{shell}_complete")
    monkeypatch.setenv("COMP_WORDS", f"locution {line}")
    monkeypatch.setenv("COMP_CWORD", words[-1] if shell == "fish" else str(len(words)))
    status, out, _ = locution()
    assert status == 0
    assert offer in out


@pytest.mark.skipif(not shutil.which("bash"), reason="bash is absent")
def test_completion_in_bash(tmp_path):
    launcher = tmp_path / "locution"
    launcher.write_text(f"#!/bin/sh\nexec '{sys.executable}' -m translator\n")
    launcher.chmod(0o755)
    script = """
        eval "$(_LOCUTION_COMPLETE=bash_source "$0")"
        COMP_WORDS=(locution mat) COMP_CWORD=1
        _locution_completion "$0"
        echo "${COMPREPLY[@]}"
    """
    done = subprocess.run(["bash", "-c", script, launcher], capture_output=True, text=True)
    assert done.stdout == "match\n"
