"""Two line-aligned files of held-out pairs, and the direction to use them in."""

from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from translator.cli.terminal import warn

if TYPE_CHECKING:
    from corpora import Corpus
    from corpora.source import Source
    from indexer.snapshot import Snapshot

_LINES_FOR_DETECTION = 100


def open_held_out(
    snapshot: "Snapshot", paths: tuple[Path, Path], source: str | None, target: str | None
) -> tuple["Corpus", str]:
    """The pairs in the index's order, and the source language: by default, the first file's."""
    from corpora import ReadOptions
    from corpora.decoding.mended import MendedCorpus
    from corpora.finding.gathering import open_source
    from corpora.line_aligned import LineAlignedCorpus
    from translator.pipeline.direction import stated_side

    side = stated_side(snapshot, source, target)
    first, second = (open_source(path, ReadOptions(notify=warn)) for path in paths)
    first_side = _side_of_first(snapshot, first, second, side)
    files = (second, first) if first_side else (first, second)
    corpus = MendedCorpus(LineAlignedCorpus(files, snapshot.languages), first, repair=True)
    return corpus, snapshot.languages[first_side if side is None else side]


def _side_of_first(
    snapshot: "Snapshot", first: "Source", second: "Source", source_side: int | None
) -> int:
    """The files' endings decide. Without any, the source comes first."""
    from corpora import LanguageError
    from corpora.opening import named_language
    from translator.pipeline.direction import detected_side

    codes = [named_language(file.path, snapshot.languages) for file in (first, second)]
    sides = {snapshot.side_of(code) ^ place for place, code in enumerate(codes) if code}
    if len(sides) > 1:
        raise LanguageError(
            f"{first.label} and {second.label} are in the same language; "
            "give one with its translation"
        )
    if sides:
        return sides.pop()
    if source_side is not None:
        return source_side
    lines = first.silent().lines(snapshot.languages)
    return detected_side(snapshot, "\n".join(islice(lines, _LINES_FOR_DETECTION)))
