"""What users can rely on: public names, commands and routes, as plain data.

`python -m tests.surface > tests/released.json` records it. Do that only at a release.
"""

import dataclasses
import inspect
import json
from collections.abc import Iterable, Iterator
from importlib import import_module
from pathlib import Path
from typing import Any, Protocol

import click

PACKAGES = ("corpora", "indexer", "translator")

_PLAIN = (type(None), bool, int, float, str, bytes, tuple)


def parameters(function: Any) -> list[str]:
    """Each is "KIND name", or "KIND name=default". Only a plain default is spelt out."""
    found = []
    for parameter in inspect.signature(function).parameters.values():
        text, default = f"{parameter.kind.name} {parameter.name}", parameter.default
        if default is not parameter.empty:
            text += f"={default!r}" if type(default) in _PLAIN else f"=<{type(default).__name__}>"
        found.append(text)
    return found


def _members(cls: type) -> Iterator[tuple[str, list[str] | None]]:
    ours = [base for base in cls.__mro__ if base.__module__.partition(".")[0] in PACKAGES]
    names = {name for base in ours for name in vars(base)}
    if names & {"__init__", "__new__"} and Protocol not in cls.__bases__:
        yield "()", parameters(cls)
    if dataclasses.is_dataclass(cls):
        names |= {field.name for field in dataclasses.fields(cls)}
    for name in sorted(names):
        if not name.startswith("_") or name in {"__call__", "__iter__", "__len__"}:
            member = getattr(cls, name, None)
            yield f".{name}", parameters(member) if inspect.isroutine(member) else None


def describe(value: object) -> dict[str, list[str] | None]:
    """The parameters of "()" and of each ".method". A field or a property has None."""
    if inspect.isclass(value):
        return dict(_members(value))
    return {"()": parameters(value)} if inspect.isroutine(value) else {}


def public_names() -> Iterator[tuple[str, object]]:
    for top in PACKAGES:
        folder = Path(import_module(top).__path__[0])
        for file in sorted(folder.rglob("__init__.py")):
            package = import_module(".".join(file.parent.relative_to(folder.parent).parts))
            for name in getattr(package, "__all__", ()):
                yield f"{package.__name__}.{name}", getattr(package, name)


def commands() -> dict[str, dict[str, list[str]]]:
    """The choices of each command's flags. Its arguments are "#1", "#2" and so on."""
    from translator.cli.program import program

    return dict(_commands(program, "locution"))


def _commands(command: click.Command, path: str) -> Iterator[tuple[str, dict[str, list[str]]]]:
    context = click.Context(command)
    arguments = [it for it in command.params if isinstance(it, click.Argument)]
    flags = {f"#{place}": it for place, it in enumerate(arguments, 1)}
    for option in command.params:
        if isinstance(option, click.Option):
            flags |= dict.fromkeys([*option.opts, *option.secondary_opts], option)
    yield path, {flag: list(getattr(it.type, "choices", ())) for flag, it in flags.items()}
    if isinstance(command, click.Group):
        for name in command.list_commands(context):
            yield from _commands(command.get_command(context, name), f"{path} {name}")


def routes() -> list[str]:
    """Each is "METHOD /path". The OpenAPI schema would leave out the page's."""
    from translator.server.app import create_app

    return sorted(set(_routes(create_app({}, token="token").routes)))


def _routes(entries: Iterable[Any]) -> Iterator[str]:
    for entry in entries:
        if hasattr(entry, "original_router"):  # newer FastAPI keeps included routers whole
            yield from _routes(entry.original_router.routes)
        else:
            yield from (f"{method} {entry.path}" for method in entry.methods)


def _record() -> str:
    """JSON with one line for each name, command or route."""

    def lines(entries: dict[str, Any]) -> str:
        return ",\n".join(f"  {json.dumps(key)}: {json.dumps(it)}" for key, it in entries.items())

    names = {name: describe(value) for name, value in public_names()}
    return (
        f'{{"names": {{\n{lines(names)}\n}},\n"commands": {{\n{lines(commands())}\n}},\n'
        f'"routes": {json.dumps(routes(), indent=2)}}}'
    )


if __name__ == "__main__":
    print(_record())
