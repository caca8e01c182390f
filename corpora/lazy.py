"""Modules and patterns that are made when they are first used, so that commands start fast."""

import re
from collections.abc import Callable, Mapping
from importlib import import_module
from typing import cast


def lazy_names(package: str, homes: Mapping[str, str]) -> Callable[[str], object]:
    """A module's `__getattr__`, from the module that defines each name."""

    def find(name: str) -> object:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return getattr(import_module(homes[name]), name)

    return find


def lazy_pattern(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """For one with a wide range of characters, which takes milliseconds to compile."""

    class Lazy:
        def __getattr__(self, name: str) -> object:
            setattr(self, name, found := getattr(re.compile(pattern, flags), name))
            return found

    return cast("re.Pattern[str]", Lazy())
