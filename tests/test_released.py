"""What was released still works. `released.json` is the surface of commit abf954e."""

import json
from importlib import import_module
from pathlib import Path
from typing import Any

import pytest

from tests import surface

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))


def accepts(present: list[str], released: list[str]) -> bool:
    """Whether all that is new is optional, and stands after the released positional parameters."""
    positional = [it for it in released if it.startswith("POSITIONAL")]
    added = [it for it in present if it not in released]
    return (
        [it for it in present if it in released] == released
        and present[: len(positional)] == positional
        and all("=" in it or it.startswith("VAR_") for it in added)
    )


@pytest.mark.parametrize("path", RELEASED["names"])
def test_a_name_imports_from_where_it_did_and_takes_what_it_took(path: str) -> None:
    home, _, name = path.rpartition(".")
    package = import_module(home)
    assert name in package.__all__
    present = surface.describe(getattr(package, name))
    for member, released in RELEASED["names"][path].items():
        assert member in present
        parameters = present[member]
        assert (parameters is None) == (released is None), member
        assert accepts(parameters or [], released or []), f"{member}: {released} is {parameters}"


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_a_command_has_its_flags_and_choices(command: str) -> None:
    present = surface.commands()[command]
    for flag, choices in RELEASED["commands"][command].items():
        assert flag in present
        assert set(choices) <= set(present[flag]), flag
        assert choices or not present[flag], f"{flag} took any value"


def test_every_route_exists() -> None:
    assert set(RELEASED["routes"]) - set(surface.routes()) == set()


@pytest.mark.parametrize(
    ("present", "accepted"),
    [
        (lambda a, b=1, *, c=2: None, True),
        (lambda a, b=1, new=0, *, newer=0, c=2: None, True),
        (lambda a, b=1: None, False),
        (lambda a, b=9, *, c=2: None, False),
        (lambda a, renamed=1, *, c=2: None, False),
        (lambda a, *, b=1, c=2: None, False),
        (lambda a, new=0, b=1, *, c=2: None, False),
        (lambda a, b=1, *, required, c=2: None, False),
    ],
)
def test_only_optional_additions_are_accepted(present: Any, accepted: bool) -> None:
    released = surface.parameters(lambda a, b=1, *, c=2: None)
    assert accepts(surface.parameters(present), released) is accepted
