"""Removing pairs. They are marked at once; `optimize` takes their text off the disk."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path, PurePath
from unicodedata import normalize

import numpy as np
from numpy.typing import NDArray

from corpora import Pair
from indexer.errors import NothingMatchedError
from indexer.snapshot import Snapshot
from indexer.store.segment import Segment
from indexer.store.vocabulary import SEPARATOR
from indexer.writing.options import WriteOptions
from indexer.writing.transaction import transaction
from indexer.writing.writer import Writer

Selection = dict[Segment, NDArray[np.intp]]  # live pairs, by their numbers within segments

_NAMES_SHOWN = 5
_EXAMPLES = 10


@dataclass(frozen=True)
class Removal:
    pairs: int
    text_lines: int  # of monolingual text
    examples: tuple[Pair, ...]  # the first few


def remove(
    folder: Path, select: Callable[[Snapshot], Selection], dry_run: bool, options: WriteOptions
) -> Removal:
    """The choice is made under the lock, so that no other commit can shift the numbers."""
    if dry_run:
        snapshot = Snapshot.open(folder)
        return _described(snapshot, select(snapshot))
    with transaction(folder, options.wait) as change:
        assert change.before is not None
        selection = select(change.before)
        removal = _described(change.before, selection)
        if selection:
            writer = Writer(change, options)
            writer.remove(selection)
            writer.commit()
    return removal


def _described(snapshot: Snapshot, selection: Selection) -> Removal:
    numbers = [
        first + pair
        for first, segment in zip(snapshot.first_pairs, snapshot.segments, strict=False)
        if segment in selection
        for pair in selection[segment][:_EXAMPLES].tolist()
    ]
    lines = sum(len(chosen) for segment, chosen in selection.items() if segment.record.monolingual)
    pairs = sum(map(len, selection.values())) - lines
    return Removal(pairs, lines, tuple(map(snapshot.pair, numbers[:_EXAMPLES])))


def by_origin(snapshot: Snapshot, wanted: str) -> Selection:
    """`wanted` is a source's name as `info` lists it, a file behind it, or a pattern with `*`."""
    counts = snapshot.source_counts
    names = {
        number: source.name
        for number, source in enumerate(snapshot.manifest.sources)
        if counts[number]
    }
    sources = [number for number, name in names.items() if name == wanted]
    sources = sources or [number for number, name in names.items() if _is_named(name, wanted)]
    if not sources:
        known = list(dict.fromkeys(names.values()))
        listed = ", ".join(known[:_NAMES_SHOWN]) + ", ..." * (len(known) > _NAMES_SHOWN)
        raise NothingMatchedError(
            f"no pair comes from {wanted}; `locution info` lists the sources ({listed or 'none'})"
        )
    chosen = {
        segment: np.flatnonzero(np.isin(segment.sources, sources) & segment.live())
        for segment in snapshot.all_segments
    }
    return {segment: pairs for segment, pairs in chosen.items() if len(pairs)}


def by_pair(snapshot: Snapshot, first: str, second: str) -> Selection:
    """Every copy of exactly this pair."""
    texts = _comparable((first, second))
    words = [snapshot.vocabularies[0].id_of(token.key) for token in snapshot.tokenizers[0](first)]
    known = [word for word in words if word is not None]
    if not words or len(known) < len(words):
        return {}
    return by_numbers(
        snapshot,
        (
            snapshot.first_pairs[hits.segment] + pair
            for hits in snapshot.hits(0, [SEPARATOR, *known, SEPARATOR])
            for pair in sorted(hits.pairs.tolist())
            if _comparable(snapshot.segments[hits.segment].texts[pair]) == texts
        ),
    )


def _comparable(texts: Iterable[str]) -> list[str]:
    return [normalize("NFC", text.strip()) for text in texts]


def by_query(snapshot: Snapshot, side: int, query: str) -> Selection:
    from indexer.search.scoring import matching_pairs

    return by_numbers(snapshot, matching_pairs(snapshot, side, query))


def by_numbers(snapshot: Snapshot, numbers: Iterable[int]) -> Selection:
    chosen = defaultdict(list)
    for number in numbers:
        segment, pair = snapshot.locate(number)
        chosen[segment].append(pair)
    return {segment: np.array(pairs, np.intp) for segment, pairs in chosen.items()}


def _is_named(name: str, wanted: str) -> bool:
    """`train.{pl,en}.gz` answers to either of its files, under any folder."""
    head, brace, rest = name.partition("{")
    choices, _, tail = rest.partition("}")
    files = [name, *(head + choice + tail for choice in choices.split(","))] if brace else [name]
    wanted_parts = PurePath(wanted).parts
    for file in files:
        parts = PurePath(file).parts
        shared = min(len(parts), len(wanted_parts))
        if fnmatchcase(file, wanted) or (shared and parts[-shared:] == wanted_parts[-shared:]):
            return True
    return False
