"""Whoosh, on our own storage. Nothing else in the project imports it."""

import warnings

# Whoosh's source has escapes that Python 3.12 warns of when compiling it. The filter must stay in
# place, because Whoosh imports its own modules late. The compiler names a module by its path.
warnings.filterwarnings("ignore", category=SyntaxWarning, module=r"(.*[\\/])?whoosh\b")
