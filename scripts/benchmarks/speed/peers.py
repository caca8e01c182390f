"""The peers, in a virtual environment of their own: eflomal is GPL, and never a dependency."""

import sys
from pathlib import Path

import click

from benchmarks.speed.measuring import run

DEFAULT_ENVIRONMENT = Path(__file__).resolve().parents[3] / ".venv-benchmark"


def whoosh_command(environment: Path) -> list[str | Path]:
    python = _python_with("Whoosh==2.7.4", environment)
    return [python, "-I", Path(__file__).with_name("stock_whoosh.py")]


def eflomal_command(environment: Path) -> list[str | Path]:
    python = _python_with("eflomal==2.0.0", environment)
    return [python, "-I", python.with_name("eflomal-align")]


def _python_with(requirement: str, environment: Path) -> Path:
    python, receipt = environment / "bin" / "python", environment / f"{requirement}.installed"
    if not python.exists():
        run(sys.executable, "-m", "venv", environment)
    if not receipt.exists():
        click.echo(f"Installing {requirement} into {environment}", err=True)
        run(python, "-I", "-m", "pip", "install", requirement)
        receipt.touch()
    return python
