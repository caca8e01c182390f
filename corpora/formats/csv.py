"""Comma-separated values, or semicolons as in much of Europe."""

import re

from corpora.corpus import Corpus
from corpora.formats.tables.layout import open_table
from corpora.formats.tables.quoting import quoted_rows
from corpora.formats.tables.separators import find_separator
from corpora.formats.tsv import open_tsv
from corpora.source import Source

__all__ = ["open_csv"]


def open_csv(source: Source, languages: tuple[str, str] | None) -> Corpus:
    start = source.start()
    separator, _ = find_separator(start)
    if separator == "\t" and not re.match(r'(?:"[^"]*"\t)+"', start):
        return open_tsv(source, languages)
    return open_table(source, languages, lambda it, hint: quoted_rows(it, hint, separator))
