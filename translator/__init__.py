"""Text in, translation out. The names in `__all__` are the public API: see docs/api.md."""

import sys
from typing import TYPE_CHECKING

from corpora.lazy import lazy_names
from translator.moved import MovedModules

if TYPE_CHECKING:
    from corpora import LocutionError
    from translator.api import Translator
    from translator.documents.locating import FileWarning
    from translator.methods.drafts import Draft, DraftWarning, WarningKind
    from translator.queries.concordance import Concordance, Hit
    from translator.queries.glossary import GlossaryEntry
    from translator.queries.lookup import Example, Lookup, Translation
    from translator.queries.matching import Match, MatchWarning

__version__ = "0.1.0"
__all__ = [
    "Concordance",
    "Draft",
    "DraftWarning",
    "Example",
    "FileWarning",
    "GlossaryEntry",
    "Hit",
    "LocutionError",
    "Lookup",
    "Match",
    "MatchWarning",
    "Translation",
    "Translator",
    "WarningKind",
]

_HOMES = {
    "Concordance": "translator.queries.concordance",
    "Draft": "translator.methods.drafts",
    "DraftWarning": "translator.methods.drafts",
    "Example": "translator.queries.lookup",
    "FileWarning": "translator.documents.locating",
    "GlossaryEntry": "translator.queries.glossary",
    "Hit": "translator.queries.concordance",
    "LocutionError": "corpora",
    "Lookup": "translator.queries.lookup",
    "Match": "translator.queries.matching",
    "MatchWarning": "translator.queries.matching",
    "Translation": "translator.queries.lookup",
    "Translator": "translator.api",
    "WarningKind": "translator.methods.drafts",
}

# The command line lives below this package, and `--help` must not wait for NumPy.
__getattr__ = lazy_names(__name__, _HOMES)

sys.meta_path.insert(0, MovedModules())


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
