"""How a phrase has been translated, with the pairs that prove it."""

from translator.queries.lookup.finding import look_up
from translator.queries.lookup.results import Example, Lookup, Part, Translation

__all__ = ["Example", "Lookup", "Part", "Translation", "look_up"]
