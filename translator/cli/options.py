"""Arguments and options that several commands share."""

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import click

from translator.cli.wildcards import UserPath, expand_wildcards

_Command = TypeVar("_Command", bound=Callable[..., None])

_SIZE = re.compile(r"([0-9]{1,6}(?:\.[0-9]+)?) ?(?:([MG])i?B?)?", re.IGNORECASE)
_LEAST_MEMORY = 200 << 20

# The libraries check paths themselves, so that a missing file is a failure and not wrong usage.
PATH = UserPath(path_type=Path, readable=False)

index_argument = click.argument("folder", metavar="INDEX", type=PATH)
files_argument = click.argument(
    "files", metavar="[FILE]...", nargs=-1, type=PATH, callback=expand_wildcards
)
source_option = click.option(
    "--from", "source", metavar="LANG", help="The source language. By default, the text decides."
)
target_option = click.option("--to", "target", metavar="LANG", help="The target language.")
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
jobs_option = click.option(
    "--jobs",
    "-j",
    type=click.IntRange(1, 1024),
    metavar="N",
    help="Threads to use. By default, one for each core.",
)


prefer_option = click.option(
    "--prefer",
    metavar="SOURCE",
    multiple=True,
    callback=lambda _context, _option, names: tuple(map(utf8_argument, names)),
    help="Put this source's sentences and wording first. May be repeated.",
)


def limit_option(what: str, default: int) -> Callable[[_Command], _Command]:
    return click.option(
        "--limit",
        type=click.IntRange(1),
        default=default,
        metavar="N",
        help=f"The most {what} to show; {default} by default.",
    )


def utf8_argument(text: str) -> str:
    """Under a legacy locale, Python decodes a UTF-8 argument wrongly."""
    try:
        return os.fsencode(text).decode()
    except UnicodeError:
        return text.encode(errors="replace").decode()


def split_languages(
    _context: click.Context, _option: click.Parameter, value: str | None
) -> tuple[str, str] | None:
    if value is None:
        return None
    codes = value.split(",")
    if len(codes) != 2:
        raise click.BadParameter("give two language codes, as in pl,en")
    return codes[0], codes[1]


def _parse_size(_context: click.Context, _option: click.Parameter, value: str) -> int:
    size = _SIZE.fullmatch(value.strip())
    if size is None:
        raise click.BadParameter("give a size such as 500MB or 2GB")
    number = float(size[1])
    in_gigabytes = size[2].upper() == "G" if size[2] else number < 100
    memory = int(number * (1 << 30 if in_gigabytes else 1 << 20))
    if memory < _LEAST_MEMORY:
        raise click.BadParameter(f"give {_LEAST_MEMORY >> 20}MB or more")
    return memory


memory_option = click.option(
    "--memory",
    default="2GB",
    show_default=True,
    metavar="SIZE",
    callback=_parse_size,
    help="The most memory to use. Less is slower.",
)


def _quiet_dask(
    _context: click.Context, _option: click.Parameter, address: str | None
) -> str | None:
    """It logs a traceback for what the command then reports in a sentence."""
    if address is not None:
        import logging

        logging.disable()
    return address


cluster_option = click.option(
    "--cluster",
    metavar="ADDRESS",
    callback=_quiet_dask,
    help="Have the workers of this Dask scheduler do the work.",
)
