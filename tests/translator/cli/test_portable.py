"""What differs on Windows: wildcards, standard streams, default encodings and temporary files."""

import os
import subprocess
import sys
from pathlib import Path
from subprocess import PIPE

import click
import pytest

from corpora.sample import sample_pairs
from translator.cli import wildcards
from translator.cli.program import program

# In our own modules, relying on the locale's encoding is an error.
STRICTLY = """
import warnings
warnings.filterwarnings("error", category=EncodingWarning, module="corpora|indexer|translator")
warnings.filterwarnings("ignore", category=EncodingWarning, append=True)
from translator.cli import main
main()
"""
LOCUTION = [sys.executable, "-X", "warn_default_encoding", "-c", STRICTLY]


@pytest.fixture
def memory(locution, monkeypatch):
    """An index, made with a pattern that no shell has expanded."""
    monkeypatch.setattr(wildcards, "SHELL_EXPANDS", False)
    Path("a [1].pl").write_text("żółw\nkot\nkoza\n")
    Path("a [1].en").write_text("turtle\ncat\ngoat\n")
    assert locution("index", "memory", "a [1].*")[0] == 0
    return "memory"


def run(*arguments, data=b"", **options):
    done = subprocess.run([*LOCUTION, *arguments], input=data, capture_output=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout.decode()


def test_wildcards_are_expanded_in_file_arguments(locution, memory):
    Path("2.txt").write_text("koza\n")
    Path("1.txt").write_text("kot\n")
    assert locution("translate", memory, "--from", "pl", "?.txt")[:2] == (0, "cat\ngoat\n")
    assert locution("index", memory, "--text", "*.txt", "--text-lang", "pl")[0] == 0
    assert "2.txt" in locution("info", "mem*")[1]


def test_a_pattern_that_fits_no_file_or_too_many_is_an_error(locution, memory):
    status, _, errors = locution("index", memory, "*.tmx")
    assert status == 1
    assert "*.tmx" in errors
    status, _, errors = locution("info", "a*")
    assert status == 2
    assert "fits 2 files" in errors


def test_a_tilde_is_the_home_folder(locution, memory, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(Path.cwd()))
    assert locution("check", "~/memory")[0] == 0


def test_every_list_of_files_expands_wildcards():
    context = click.Context(program)
    callbacks = {
        (name, parameter.name): parameter.callback
        for name in program.list_commands(context)
        for parameter in program.get_command(context, name).params
        if isinstance(parameter.type, click.Path) and (parameter.nargs < 0 or parameter.multiple)
    }
    assert ("translate", "files") in callbacks
    assert callbacks == dict.fromkeys(callbacks, wildcards.expand_wildcards)


def test_a_query_is_not_expanded(memory):
    Path("kot.txt").touch()
    assert "goat" in run("search", memory, "ko*", "--from", "pl")


def test_a_pattern_of_sources_takes_the_systems_separator(locution, memory):
    Path("client/old").mkdir(parents=True)
    Path("client/old/b.tsv").write_text("pl\ten\npies\tdog\n")
    assert locution("index", memory, "client")[0] == 0
    assert "Removed 1 pair" in locution("remove", memory, "--origin", f"old{os.sep}*")[1]


def test_standard_streams_are_utf8_and_keep_their_bytes(memory):
    text = "żółw\r\n\x1a\nkot\n"  # in text mode, Windows ends the input at Ctrl-Z
    assert run("translate", memory, "--from", "pl", data=text.encode()) == "turtle\r\n\x1a\ncat\n"
    assert run("translate", memory, "--from", "en", data=b"turtle\n") == "żółw\n"


def test_a_closed_pipe_is_quiet(memory):
    command = [*LOCUTION, "translate", memory, "--from", "pl"]
    with subprocess.Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE) as process:
        process.stdout.close()
        process.stdin.write(b"kot\n")
        process.stdin.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_demo_leaves_nothing(tmp_path):
    assert "Member States" in run("demo", env=os.environ | {"TMPDIR": str(tmp_path)})
    assert list(tmp_path.iterdir()) == []


def test_removed_text_is_gone_after_optimize(tmp_path):
    folder, pairs = tmp_path / "memory", tmp_path / "a.tsv"
    pairs.write_text("".join(f"{it.first}\t{it.second}\n" for it in sample_pairs()[:40]))
    run("index", folder, pairs, "--langs", "pl,en")
    run("add", folder, "żółw", "zqxsecret", "--from", "pl")
    run("remove", folder, "--origin", "corrections")
    assert any(b"zqxsecret" in path.read_bytes() for path in folder.iterdir())
    run("optimize", folder)
    assert not any(b"zqxsecret" in path.read_bytes() for path in folder.iterdir())
