"""Text in, translation out. The names in `__all__` are the public API: see docs/api.md."""

from typing import TYPE_CHECKING

from corpora.lazy import lazy_names

if TYPE_CHECKING:
    from corpora import LocutionError
    from translator.api import Translator
    from translator.concordance import Concordance, Hit
    from translator.drafts import Draft
    from translator.glossary import GlossaryEntry
    from translator.lookup import Example, Lookup, Translation
    from translator.matching import Match

__version__ = "0.1.0"
__all__ = [
    "Concordance",
    "Draft",
    "Example",
    "GlossaryEntry",
    "Hit",
    "LocutionError",
    "Lookup",
    "Match",
    "Translation",
    "Translator",
]

_HOMES = {
    "Concordance": "translator.concordance",
    "Draft": "translator.drafts",
    "Example": "translator.lookup",
    "GlossaryEntry": "translator.glossary",
    "Hit": "translator.concordance",
    "LocutionError": "corpora",
    "Lookup": "translator.lookup",
    "Match": "translator.matching",
    "Translation": "translator.lookup",
    "Translator": "translator.api",
}

# The command line lives below this package, and `--help` must not wait for NumPy.
__getattr__ = lazy_names(__name__, _HOMES)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
