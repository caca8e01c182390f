"""CSV and TSV, cell by cell. A translation never becomes a formula, or spills into another cell."""

import re
from functools import partial

from corpora.documents.document import TextDocument
from corpora.documents.edits import Patched
from corpora.documents.units import Filling, Unit, has_letters, written
from corpora.errors import CorpusError
from corpora.formats.tables.separators import find_separator

_FORMULA = re.compile(r"\s*(?:=|[-+@][\w.]+\()")
_TAKEN_FOR_FORMULA = re.compile(r"\s*[-=+@]")
_BULLET = re.compile(r"\s*[-+] ")
_SAMPLE = 1 << 15


class Csv(TextDocument):
    has_strict_quotes = True

    def separator(self) -> str:
        return find_separator(self.text[:_SAMPLE])[0]

    def read(self) -> None:
        self._separator = self.separator()
        end = re.escape(self._separator) + r"\r\n"
        cells = re.compile(rf'(?<![^{end}])(?: *"((?:[^"]++|"")*+)"(?![^{end}])|[^{end}]+)')
        stated = re.match(r'"?sep=."?[\r\n]', self.text)
        for cell in cells.finditer(self.text, stated.end() if stated else 0):
            is_quoted = cell[1] is not None
            text = cell[1].replace('""', '"') if is_quoted else cell[0]
            if self.has_strict_quotes and not is_quoted and text.startswith('"'):
                line = self.text.count("\n", 0, cell.start()) + 1
                raise CorpusError(
                    f"{self.name}, line {line}: a quoted cell is not closed properly; "
                    'close it, and write a quote inside it as ""'
                )
            if _FORMULA.match(text):
                self.left["formulas"] += 1
            elif has_letters([text]):
                begin = cell.start(1) - 1 if is_quoted else cell.start()
                spell = partial(self._spelt, text, is_quoted)
                self.add(Unit([text], kind="cell"), (begin, cell.end()), spell)

    def _spelt(self, source: str, is_quoted: bool, filling: Filling, _: Patched) -> str:
        text = written(filling.pieces)
        if _TAKEN_FOR_FORMULA.match(text) and not (_BULLET.match(text) and _BULLET.match(source)):
            text = f"'{text}"
        special = self._separator + "\r\n" + '"' * self.has_strict_quotes
        is_quoted |= any(mark in text for mark in special) or text.startswith('"')
        return '"' + text.replace('"', '""') + '"' if is_quoted else text


class Tsv(Csv):
    has_strict_quotes = False

    def separator(self) -> str:
        return "\t"
