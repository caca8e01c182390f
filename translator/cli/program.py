"""The process: finding the command, and turning every ending into an exit status."""

import atexit
import errno
import gc
import io
import os
import stat
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import Any

import click

from corpora import LocutionError
from translator import __version__
from translator.cli.interrupts import ending_on_ctrl_c
from translator.cli.terminal import printable

# Each is `command` in the module of its name, which imports its heavy parts only when it runs.
_COMMANDS = (
    "demo",
    "index",
    "lookup",
    "search",
    "match",
    "glossary",
    "translate",
    "analyze",
    "serve",
    "tune",
    "evaluate",
    "add",
    "remove",
    "optimize",
    "check",
    "info",
    "stats",
    "export",
    "align",
)

_PIPE_CLOSED = 141  # what a shell reports for a program that the signal killed


class _Program(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"translator.cli.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        # `os._exit`, because threads may still be inside a kernel or waiting for input.
        try:
            with ending_on_ctrl_c():
                try:
                    return super().invoke(ctx)
                finally:
                    sys.stdout.flush()
                    gc.freeze()  # or Python would inspect every object once more as it exits
        except LocutionError as error:
            raise click.ClickException(printable(str(error))) from error
        except MemoryError as error:
            raise click.ClickException("out of memory; close other programs") from error
        except OSError as error:
            if _is_closed_pipe(error):
                os._exit(_PIPE_CLOSED)
            # The libraries wrap their own, so this is our input or output. Python would try
            # to flush the output again as it exits.
            cause = printable(str(error))
            click.echo(f"Error: {cause}; check the disk's space and the redirections", err=True)
            os._exit(1)


def _is_closed_pipe(error: OSError) -> bool:
    if os.name == "nt" and error.errno == errno.EINVAL and error.filename is None:
        return any(stat.S_ISFIFO(os.fstat(it).st_mode) for it in (1, 2))  # all that Windows says
    return isinstance(error, BrokenPipeError)


@click.group(cls=_Program, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="locution %(version)s")
def program() -> None:
    """Look up phrases in your parallel text, and translate in its wording. All offline.

    \b
    Example:
      locution index law acts.pl acts.en
      locution lookup law "państwa członkowskie"
      locution translate law --from pl < draft.pl
    """


def main(arguments: Sequence[str] | None = None) -> None:
    # Nothing here multiplies matrices, and starting the BLAS threads delays every command.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Tokens are many and hold no cycles, so frequent collection only costs time.
    gc.set_threshold(200_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="surrogateescape", newline="\n")
    # click would expand wildcards in queries too. The file arguments do it themselves.
    program.main(arguments, prog_name="locution", windows_expand_args=False)


def run() -> None:
    """`main`, for a process that does nothing else, and so need not take its objects apart."""
    status: list[int] = []

    @atexit.register  # first, so that it runs last
    def leave() -> None:
        with suppress(OSError, ValueError):  # Python reports those as it exits
            sys.stdout.flush()
            sys.stderr.flush()
            for code in status:
                os._exit(code)

    try:
        main()
    except SystemExit as ending:
        status += [ending.code] if isinstance(ending.code, int) else []
        raise
