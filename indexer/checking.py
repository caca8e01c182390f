"""Verifying every checksum and invariant of an index."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from corpora import disk
from indexer.errors import DamagedIndexError
from indexer.snapshot import Snapshot
from indexer.store.arrays import U32, ArrayFile, FileRecord
from indexer.store.columns import UNLINKED
from indexer.store.manifest import MANIFEST, Manifest, read_manifest, serialized
from indexer.store.segment import MARK_STEP, Segment
from indexer.store.vocabulary import CODE, FIRST_WORD, NUMBER, SEPARATOR


def find_damage(folder: Path) -> list[DamagedIndexError]:
    """One error for each damaged file. It takes no lock, and works on a read-only folder."""
    while True:
        try:
            manifest = read_manifest(folder)
            damage = _damage_under(folder, manifest)
            if not damage or read_manifest(folder) == manifest:  # else a writer got in between
                return damage
        except DamagedIndexError as error:
            return [error]


def _damage_under(folder: Path, manifest: Manifest) -> list[DamagedIndexError]:
    if disk.patiently((folder / MANIFEST).read_bytes) != serialized(manifest):
        return [DamagedIndexError(folder / MANIFEST, "it is not as it was written")]
    if damage := _failures([partial(_verify, folder, it) for it in manifest.files()]):
        return damage
    try:
        snapshot = Snapshot(folder, manifest)
    except DamagedIndexError as error:
        return [error]
    checks = [partial(_check_segment, snapshot, it) for it in snapshot.all_segments]
    return _failures(
        [*checks, partial(_check_vocabulary, snapshot), partial(_check_statistics, snapshot)]
    )


def _failures(checks: list[Callable[[], None]]) -> list[DamagedIndexError]:
    failures = []
    for check in checks:
        try:
            check()
        except DamagedIndexError as error:
            failures.append(error)
    return failures


def _verify(folder: Path, record: FileRecord) -> None:
    ArrayFile(folder, record).verify()


def _check_segment(snapshot: Snapshot, segment: Segment) -> None:
    require = segment.file.require
    require(segment.sources.max() < len(snapshot.manifest.sources), "a pair has no source")
    require(sum(1 for _ in segment.texts) == len(segment), "its text is out of step")
    for record in segment.units.records():
        segment.units.details(record, None)
    for side, other, vocabulary in zip(
        segment.sides, segment.sides[::-1], snapshot.vocabularies, strict=True
    ):
        tokens = side.tokens.slice(0, len(side))
        starts = np.flatnonzero(tokens == SEPARATOR) + 1
        require(np.array_equal(starts, side.starts) and starts[0] == 1, "its sentences are astray")
        marks = (starts.searchsorted(np.arange(0, len(tokens), MARK_STEP), "right") - 1).clip(0)
        require(np.array_equal(marks, side.marks), "its sentence marks are astray")
        literals = np.flatnonzero((tokens == NUMBER) | (tokens == CODE))
        require(np.array_equal(literals, side.literal_positions), "its numbers are astray")
        require(side.words(0, len(side)).max() < len(vocabulary), "a word is not in the vocabulary")
        require(_is_sorted(tokens, side.suffixes.slice(0, len(side))), "its suffixes are unsorted")
        buckets = np.concatenate(([0], np.cumsum(np.bincount(tokens))))
        require(
            not len(side.buckets) or np.array_equal(buckets, side.buckets), "a bucket is astray"
        )
        room = np.repeat(np.diff(other.starts) - 1, np.diff(starts))
        links = side.links[1:]
        require(np.all((links == UNLINKED) | (links < room)), "a link leaves its sentence")
    segment.file.release_pages()


def _is_sorted(tokens: U32, suffixes: U32) -> bool:
    """Suffixes are in order if their first tokens are, and on a tie the suffixes after those."""
    if suffixes.max() >= len(tokens):
        return False
    ranks = np.zeros(len(tokens) + 1, np.uint32)
    ranks[suffixes] = np.arange(1, len(tokens) + 1, dtype=np.uint32)
    keys = tokens[suffixes].astype(np.uint64) << np.uint64(32) | ranks[suffixes + 1]
    return bool(ranks[:-1].all() and np.all(keys[1:] > keys[:-1]))


def _check_vocabulary(snapshot: Snapshot) -> None:
    assert snapshot.manifest.vocabulary
    for vocabulary in snapshot.vocabularies:
        words = range(FIRST_WORD, len(vocabulary))
        if any(vocabulary.id_of(vocabulary[word]) != word for word in words):
            path = snapshot.folder / snapshot.manifest.vocabulary.name
            raise DamagedIndexError(path, "its words are out of order")


def _check_statistics(snapshot: Snapshot) -> None:
    statistics = snapshot.statistics
    for side in (0, 1):  # each checks its own shape as it opens
        for domain in (None, *statistics.domains):
            statistics.decoder_models(side, domain)
        statistics.classes(side)
        statistics.precedence(side)
