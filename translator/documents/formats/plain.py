"""Plain text, line by line."""

import re
from collections.abc import Sequence

from translator.documents.edits import Edit, edited
from translator.documents.units import Direction, Filling, Unit, written


class PlainText:
    def __init__(self, text: str, name: str) -> None:
        self._text = text
        self._lines = [it for it in re.finditer(r"[^\r\n]+", text) if it[0].strip()]
        self.units = [Unit([it[0]]) for it in self._lines]
        self.sources: list[str] = []
        self.targets: list[str] = []

    def filled(self, fillings: Sequence[Filling], direction: Direction) -> str:
        pairs = zip(self._lines, fillings, strict=True)
        return edited(self._text, (Edit(*line.span(), written(it.pieces)) for line, it in pairs))
