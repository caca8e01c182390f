"""The corpus tables of Kowalski 2016. The field names are keys of `stats --json`."""

from bisect import bisect_left
from dataclasses import dataclass

from indexer.snapshot import Snapshot

# Each kind of block but the last, with the most spaces that it has.
_MOST_SPACES = {"words": 0, "phrases": 5, "sentences": 20}
_BLOCK_KINDS = (*_MOST_SPACES, "documents")


@dataclass
class FileRow:
    name: str
    pairs: int
    shortest: dict[str, int]  # characters, by language
    longest: dict[str, int]


@dataclass(frozen=True)
class Tables:
    languages: tuple[str, str]
    pairs: int
    sources: list[FileRow]
    blocks: dict[str, dict[str, int]]  # by language, then by kind


def corpus_tables(snapshot: Snapshot) -> Tables:
    """One pass over the pairs, in constant memory."""
    languages, bounds = snapshot.languages, list(_MOST_SPACES.values())
    rows: dict[str, FileRow] = {}
    blocks = {code: dict.fromkeys(_BLOCK_KINDS, 0) for code in languages}
    for pair in snapshot.pairs():
        if (row := rows.get(pair.file)) is None:
            row = rows[pair.file] = FileRow(pair.file, 0, {}, {})
        row.pairs += 1
        for code, text in zip(languages, pair[:2], strict=True):
            length = len(text)
            row.shortest[code] = min(row.shortest.get(code, length), length)
            row.longest[code] = max(row.longest.get(code, length), length)
            spaces = len(text.split(maxsplit=bounds[-1] + 1)) - 1
            blocks[code][_BLOCK_KINDS[bisect_left(bounds, spaces)]] += 1
    return Tables(languages, len(snapshot), list(rows.values()), blocks)
