"""The texts that a spreadsheet's formulas look for. Translating one would change their results."""

import re
from collections.abc import Iterable
from fnmatch import translate

from corpora.documents.units import has_letters

SOUGHT = "cells whose text a formula or a filter looks for"
IN_FORMULAS = "texts inside formulas"

_LITERAL = re.compile(r'"((?:[^"]|"")*)"')
_SEARCH = re.compile(r"(?i)\b(?:SEARCH|FIND|SUBSTITUTE|LEFT|RIGHT|MID)B?\(")


class Sought:
    def __init__(
        self, formulas: Iterable[str], values: Iterable[str], names: Iterable[str]
    ) -> None:
        """`values` are those of filters and the like; `names` are those of sheets and ranges."""
        self.literals: set[str] = set()
        self._texts = {value.casefold() for value in values}
        patterns, is_indirect = set(), False
        for formula in formulas:
            is_indirect |= "INDIRECT(" in formula
            for literal in (own.replace('""', '"') for own in _LITERAL.findall(formula)):
                if not has_letters([literal]):
                    continue
                self.literals.add(literal)
                text = literal.casefold().lstrip("<>=")
                # A list of the values that a cell may have is one text, with commas.
                self._texts.update([text, *text.split(",")] if formula[0] == '"' else [text])
                if "*" in text or "?" in text.rstrip("?") or _SEARCH.search(formula):
                    pattern = text.replace(".*", "*").replace("[", "[[]")
                    patterns.add(
                        f"*{pattern}*" if _SEARCH.search(formula) and text[2:] else pattern
                    )
        self._texts.update(name.casefold() for name in names if is_indirect)
        self._texts = {text.strip() for text in self._texts}
        self._pattern = re.compile("|".join(map(translate, sorted(patterns))) or "(?!)")

    def __contains__(self, text: str) -> bool:
        text = text.strip().casefold()
        return text in self._texts or self._pattern.match(text) is not None
