"""The `locution` command: one module a command, over the public API."""

from translator.cli.program import main

__all__ = ["main"]
