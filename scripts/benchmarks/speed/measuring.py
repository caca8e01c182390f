"""Running a command in a new process, and printing what it took."""

import compileall
import shlex
import subprocess
import sys
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import NamedTuple

import click

LOCUTION = (sys.executable, "-m", "translator")

_STOPWATCH = (sys.executable, "-I", "-S", str(Path(__file__).with_name("stopwatch.py")))
_NAME_WIDTH = 44


class Run(NamedTuple):
    seconds: float
    peak: int  # resident bytes, mapped files included
    output: str


def compile_packages() -> None:
    """As installing does. Where Python may write no bytecode, each command would compile them."""
    for package in ("corpora", "indexer", "translator"):
        compileall.compile_dir(Path(__file__).resolve().parents[3] / package, quiet=2)


def measure(name: str, *command: str | Path, times: int = 1) -> Run:
    """Prints and returns the run with the median time."""
    runs = sorted(run(*command) for _ in range(times))
    median = runs[times // 2]
    spread = f" (median of {times}: {runs[0].seconds:.2f} to {runs[-1].seconds:.2f} s)"
    figures = f"{median.seconds:.2f} s, peak {megabytes(median.peak)}"
    show(name, figures + (spread if times > 1 else ""))
    return median


def run(*command: str | Path) -> Run:
    with NamedTemporaryFile() as output:
        done = subprocess.run([*_STOPWATCH, output.name, *command], capture_output=True, text=True)
        if done.returncode:
            raise click.ClickException(f"`{shlex.join(map(str, command))}` failed:\n{done.stderr}")
        seconds, peak = done.stdout.split()
        return Run(float(seconds), int(peak), output.read().decode())


def disk_use(*paths: Path) -> int:
    files = (it for path in paths for it in (path.rglob("*") if path.is_dir() else [path]))
    return sum(it.stat().st_size for it in files if it.is_file())


def megabytes(size: int) -> str:
    return f"{size / 1e6:,.1f} MB"


def show(name: str, figures: str) -> None:
    click.echo(f"{name:{_NAME_WIDTH - 1}} {figures}")


def at_least(name: str, figure: float, target: float) -> None:
    _judge(name, figure, f"at least {target:.3g}", figure >= target)


def at_most(name: str, figure: float, target: float) -> None:
    _judge(name, figure, f"at most {target:.3g}", figure <= target)


def _judge(name: str, figure: float, target: str, met: bool) -> None:
    show(f"  {name}", f"{figure:<10.3f}target: {target:16}{'met' if met else 'MISSED'}")
