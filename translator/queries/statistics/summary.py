"""An index in figures. The field names are also the keys of `info --json`."""

from dataclasses import dataclass

import numpy as np

from indexer.reading import FIRST_WORD, Role
from indexer.snapshot import Snapshot


@dataclass(frozen=True)
class FileSummary:
    name: str
    role: str
    pairs: int


@dataclass(frozen=True)
class TextSummary:
    name: str
    lines: int


@dataclass(frozen=True)
class Summary:
    languages: tuple[str, str]
    pairs: int
    tokens: dict[str, int]
    vocabulary: dict[str, int]
    segments: int
    bytes: int
    sources: list[FileSummary]
    texts: list[TextSummary]  # monolingual
    tuned: list[str]  # the source languages that have weights of their own


def summarize(snapshot: Snapshot) -> Summary:
    sides = list(enumerate(snapshot.languages))
    counts = zip(snapshot.manifest.sources, snapshot.source_counts, strict=True)
    files = [(file, count) for file, count in counts if count]
    return Summary(
        languages=snapshot.languages,
        pairs=len(snapshot),
        tokens={code: _token_count(snapshot, side) for side, code in sides},
        vocabulary={code: len(snapshot.vocabularies[side]) - FIRST_WORD for side, code in sides},
        segments=len(snapshot.all_segments),
        bytes=sum(file.size for file in snapshot.manifest.files()),
        sources=[
            FileSummary(file.name, file.role.value, count)
            for file, count in files
            if file.role != Role.TEXT
        ],
        texts=[TextSummary(file.name, count) for file, count in files if file.role == Role.TEXT],
        tuned=[code for _, code in sides if code in snapshot.manifest.weights],
    )


def _token_count(snapshot: Snapshot, side: int) -> int:
    with_separators = (
        np.diff(segment.sides[side].starts)[segment.live()].sum() for segment in snapshot.segments
    )
    return sum(map(int, with_separators)) - len(snapshot)
