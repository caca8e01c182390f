"""Plain text, line by line."""

import re

from corpora.documents.document import TextDocument
from corpora.documents.units import Unit, written


class PlainText(TextDocument):
    def read(self) -> None:
        for line in re.finditer(r"[^\r\n]+", self.text):
            if line[0].strip():
                self.add(Unit([line[0]]), line.span(), lambda filling, _: written(filling.pieces))
