"""`python -m translator` is the `locution` command."""

from translator.cli import main

main()
