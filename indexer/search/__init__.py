"""Whoosh, on our own storage. Nothing else in the project imports it."""

import sys
import threading
import warnings
from importlib import import_module
from types import ModuleType

# Whoosh's source has escapes that Python 3.12 warns of when compiling it. The filter must stay in
# place, because Whoosh imports its own modules late. The compiler names a module by its path.
warnings.filterwarnings("ignore", category=SyntaxWarning, module=r"(.*[\\/])?whoosh\b")

_REQUEST = "urllib.request"


def _urlretrieve(*arguments: object, **keywords: object) -> object:
    return import_module(_REQUEST).urlretrieve(*arguments, **keywords)


# Whoosh imports this one function and never calls it. Its module would take a tenth of a lookup's
# time, so a stand-in is lent, if no other thread could come upon it.
if _REQUEST not in sys.modules and threading.active_count() == 1:
    sys.modules[_REQUEST] = ModuleType(_REQUEST)
    vars(sys.modules[_REQUEST])["urlretrieve"] = _urlretrieve
    try:
        import_module("whoosh.compat")
    finally:
        del sys.modules[_REQUEST]
