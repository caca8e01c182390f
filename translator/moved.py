"""Modules that a release had elsewhere. They still import under their old names."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "translator.concordance": "translator.queries.concordance",
    "translator.glossary": "translator.queries.glossary",
    "translator.lookup": "translator.queries.lookup",
    "translator.matching": "translator.queries.matching",
    "translator.window": "translator.methods.window",
}


class MovedModules:
    """A finder and loader for `sys.meta_path`. An old name gives the very same module."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        return ModuleSpec(name, self) if _new_name(name) else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(_new_name(module.__name__))


def _new_name(name: str) -> str:
    package = ".".join(name.split(".")[:2])
    return MOVED[package] + name.removeprefix(package) if package in MOVED else ""
