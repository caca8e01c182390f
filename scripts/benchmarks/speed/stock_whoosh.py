"""A script for the peers' environment: `index FOLDER FR EN`, or `query FOLDER FR`."""

import sys
import time
from functools import cache
from itertools import islice
from pathlib import Path

from whoosh.analysis import SimpleAnalyzer
from whoosh.fields import TEXT, Schema
from whoosh.index import create_in, open_dir
from whoosh.query import Phrase, Term

_LONGEST_NGRAM = 3
_HITS = 100
_QUERY_SECONDS = 10


def index(folder: Path, french: Path, english: Path) -> None:
    folder.mkdir()
    fields = {it: TEXT(stored=True, analyzer=SimpleAnalyzer()) for it in ("fr", "en")}
    writer = create_in(str(folder), Schema(**fields)).writer(limitmb=1024)
    with french.open("rb") as sources, english.open("rb") as targets:
        for source, target in zip(sources, targets, strict=True):
            writer.add_document(fr=source.decode().strip(), en=target.decode().strip())
    writer.commit()


def query(folder: Path, text: Path) -> None:
    """Prints the number of words that it got through.

    Like `window`, it ranks nothing, caches, and never extends an n-gram that has no hit.
    """
    deadline = time.monotonic() + _QUERY_SECONDS
    analyzer, words = SimpleAnalyzer(), 0
    with open_dir(str(folder)).searcher() as searcher, text.open(encoding="utf-8") as lines:

        @cache
        def translations(*ngram: str) -> list[str]:
            wanted = Phrase("fr", list(ngram)) if len(ngram) > 1 else Term("fr", ngram[0])
            return [searcher.stored_fields(it)["en"] for it in islice(wanted.docs(searcher), _HITS)]

        for line in lines:
            tokens = [token.text for token in analyzer(line)]
            for begin in range(len(tokens)):
                for end in range(begin + 1, min(begin + _LONGEST_NGRAM, len(tokens)) + 1):
                    if not translations(*tokens[begin:end]):
                        break
            words += len(line.split())
            if time.monotonic() > deadline:
                break
    print(words)


if __name__ == "__main__":
    (index if sys.argv[1] == "index" else query)(*map(Path, sys.argv[2:]))
