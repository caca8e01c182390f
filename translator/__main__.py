"""`python -m translator` is the `locution` command."""

from translator.cli.program import run

run()
