"""`locution serve`"""

import gc
import os
import re
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from translator.cli.options import PATH
from translator.cli.terminal import counted, printable, warn

if TYPE_CHECKING:
    from translator import Translator
    from translator.server.home import Home

LOOPBACK = "127.0.0.1"

_NAME = re.compile(r"\w[\w.-]*")
_TOKEN = re.compile(r"[A-Za-z0-9._~-]+")  # safe in a header and in a URL
_COLLECTION_THRESHOLD = 5_000
_NEEDED = ("fastapi", "uvicorn", "python_multipart")


@click.command("serve")
@click.argument("indexes", metavar="[[NAME=]INDEX]...", nargs=-1)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    metavar="N",
    help="8000 by default; 0 takes a free one.",
)
@click.option(
    "--host",
    default=LOOPBACK,
    metavar="ADDRESS",
    help="Where to listen. By default, only this machine can connect.",
)
@click.option(
    "--allow-host",
    "names",
    multiple=True,
    metavar="NAME",
    help="A host name that clients use for this server. May be repeated.",
)
@click.option(
    "--writable", is_flag=True, help="Take changes and jobs from those who have the token."
)
@click.option(
    "--token",
    metavar="TOKEN",
    help="For --writable. By default, $LOCUTION_TOKEN or a random one.",
)
@click.option(
    "--data",
    type=PATH,
    metavar="FOLDER",
    help="Where the page keeps its jobs and indexes. By default, in your data folder.",
)
def command(
    indexes: tuple[str, ...],
    port: int,
    host: str,
    names: tuple[str, ...],
    writable: bool,
    token: str | None,
    data: Path | None,
) -> None:
    """Serve indexes to a browser and to translation tools.

    There is a web page, and there are APIs for LibreTranslate, OPUS-CAT and tmserver clients.
    With no index, it serves those that you make on the page, and is writable.

    \b
    Example:
      locution serve
      locution serve law
      locution serve LEX=law COMMON=everyday --port 5000 --writable
    """
    writable = writable or not indexes
    if token is not None and not writable:
        raise click.UsageError("--token guards only writes; add --writable, or leave it out")
    if writable and token is None:
        token = os.environ.get("LOCUTION_TOKEN") or new_token()
    if token is not None and not _TOKEN.fullmatch(token):
        raise click.UsageError("the token is empty or has other signs than A-Z a-z 0-9 . _ ~ -")
    folders = _named_folders(indexes)
    require_extra()
    from translator import Translator
    from translator.server.home import Home
    from translator.server.memory import CACHE_BYTES

    home = Home(data, has_indexes=not indexes)
    if not indexes:
        folders = home.indexes()
        warn(f"Indexes and jobs are kept in {home.folder}.")
    translators = {
        name: Translator(folder, cache_bytes=CACHE_BYTES) for name, folder in folders.items()
    }
    serve(
        translators,
        host=host,
        port=port,
        token=token,
        names=names,
        home=home,
        open_browser=not indexes and sys.stdout.isatty(),
    )


def new_token() -> str:
    from secrets import token_hex

    return token_hex(16)


def require_extra() -> None:
    from importlib.util import find_spec

    if missing := [name for name in _NEEDED if find_spec(name) is None]:
        raise click.ClickException(
            f"serving needs {missing[0]}; in Locution's checkout, run: pip install '.[serve]'"
        )


def serve(
    translators: Mapping[str, "Translator"],
    *,
    host: str,
    port: int,
    token: str | None,
    home: "Home",
    names: Sequence[str] = (),
    open_browser: bool = False,
) -> None:
    """Until Ctrl-C. The page's address is the one line on standard output."""
    import threading
    import webbrowser
    from ipaddress import ip_address

    from translator.server.app import LOCAL_HOSTS, create_app
    from translator.server.memory import keep_memory_flat
    from translator.server.running import listen, server_of, url_of

    # The other commands end too soon for garbage to matter, and collect it rarely.
    gc.set_threshold(_COLLECTION_THRESHOLD)
    keep_memory_flat()
    app = create_app(translators, token=token, hosts=[*LOCAL_HOSTS, host, *names], home=home)
    with listen(host, port) as listener:
        for name, translator in translators.items():
            index = translator.index
            warn(f"{name}: {counted(len(index), 'pair')}, {' and '.join(index.languages)}")
        if not ip_address(listener.getsockname()[0]).is_loopback:
            warn("Whoever can reach this port can read these indexes, and nothing is encrypted.")
        warn(f"Serving {'with corrections' if token else 'read-only'} until Ctrl-C:")
        # A browser never sends the fragment, so the token stays out of logs.
        url = url_of(listener) + (f"#token={token}" if token else "")
        click.echo(url)
        if open_browser:
            # A text browser does not return until it is closed.
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
        server_of(app).run([listener])


def _named_folders(arguments: Sequence[str]) -> dict[str, Path]:
    folders: dict[str, Path] = {}
    for argument in arguments:
        name, _, folder = argument.partition("=")
        if not folder or not _NAME.fullmatch(name) or Path(argument).is_dir():
            folder = argument
            name = "-".join(_NAME.findall(Path(folder).absolute().name)) or "index"
        if name.casefold() in map(str.casefold, folders):
            raise click.UsageError(
                f"two indexes are called {name}; name one, as in other={printable(folder)}"
            )
        folders[name] = Path(os.fsdecode(PATH.convert(folder, None, None)))  # `~`, on Windows
    return folders
