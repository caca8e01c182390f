"""Text in, translation out. The names in `__all__` are the public API: see docs/api.md."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from corpora import LocutionError
    from translator.api import Translator
    from translator.drafts import Draft
    from translator.lookup import Example, Lookup, Translation

__version__ = "0.1.0"
__all__ = ["Draft", "Example", "LocutionError", "Lookup", "Translation", "Translator"]

_HOMES = {
    "Draft": "translator.drafts",
    "Example": "translator.lookup",
    "LocutionError": "corpora",
    "Lookup": "translator.lookup",
    "Translation": "translator.lookup",
    "Translator": "translator.api",
}


def __getattr__(name: str) -> object:
    # The command line lives below this package, and `--help` must not wait for NumPy.
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
