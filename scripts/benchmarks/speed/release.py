"""The first release, built from this repository's history, and timed in turn with today's code."""

import shutil
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks.speed.measuring import LOCUTION, Run, megabytes, run, show

COMMIT = "abf954e"

_ROOT = Path(__file__).resolve().parents[3]
_TURNS = 5


def release_command(environment: Path) -> tuple[str | Path, ...]:
    """`-I` keeps this checkout's packages out of its sight."""
    folder = environment / COMMIT
    python, receipt = folder / "bin" / "python", folder / "installed"
    if not receipt.exists():
        if (git := shutil.which("git")) is None:
            raise click.ClickException("the first release is built from the history; install git")
        click.echo(f"Building commit {COMMIT} into {folder}", err=True)
        run(sys.executable, "-m", "venv", folder)
        with TemporaryDirectory(prefix="locution-") as scratch:
            archive = Path(scratch, "release.tar.gz")
            run(git, "-C", _ROOT, "archive", "--prefix=release/", "-o", archive, COMMIT)
            run(python, "-I", "-m", "pip", "install", archive)
        receipt.touch()
    return python, "-I", "-m", "translator"


def in_turn(
    name: str, released: Sequence[str | Path], arguments: Sequence[str | Path]
) -> tuple[Run, Run]:
    """The release's median run and today's. They alternate, so that a busy spell hits both."""
    turns = [(run(*released), run(*LOCUTION, *arguments)) for _ in range(_TURNS)]
    old, new = (sorted(runs)[_TURNS // 2] for runs in zip(*turns, strict=True))
    for label, median in ((COMMIT, old), ("today", new)):
        show(f"{name}, {label}", f"{median.seconds:.2f} s, peak {megabytes(median.peak)}")
    return old, new
