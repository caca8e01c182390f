"""Verifying every checksum and invariant of an index."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from corpora import disk
from indexer.errors import DamagedIndexError
from indexer.snapshot import Snapshot
from indexer.store.arrays import U32, ArrayFile, FileRecord, stretches
from indexer.store.columns import UNLINKED
from indexer.store.manifest import MANIFEST, Manifest, read_manifest, serialized
from indexer.store.segment import MARK_STEP, Segment, Side, marks_of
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
        require(side.starts[0] == 1 and _is_rising(side.starts), "its sentences are astray")
        require(_is_rising(side.literal_positions), "its numbers are astray")
        require(np.all(side.literal_positions < len(side)), "its numbers are astray")
        counts = np.zeros(len(vocabulary), np.int64)
        for begin, end in stretches(0, len(side)):
            words = side.words(begin, end)
            require(words.max() < len(vocabulary), "a word is not in the vocabulary")
            tokens = side.tokens.slice(begin, end)
            _check_stretch(segment, side, other, tokens, begin)
            counts += np.bincount(tokens, minlength=len(counts))
        require(_is_sorted(side), "its suffixes are unsorted")
        buckets = np.concatenate(([0], np.cumsum(np.trim_zeros(counts, "b"))))
        require(
            not len(side.buckets) or np.array_equal(buckets, side.buckets), "a bucket is astray"
        )
        segment.file.release_pages()


def _check_stretch(segment: Segment, side: Side, other: Side, tokens: U32, begin: int) -> None:
    require, end = segment.file.require, begin + len(tokens)

    def lists(positions: U32, where: NDArray[np.bool_], shift: int = 0) -> bool:
        low, high = positions.searchsorted(np.array([begin + shift, end + shift], np.uint32))
        return np.array_equal(np.flatnonzero(where) + begin + shift, positions[low:high])

    require(lists(side.starts, tokens == SEPARATOR, 1), "its sentences are astray")
    marks = side.marks[begin // MARK_STEP : -(-end // MARK_STEP)]
    require(
        np.array_equal(marks_of(side.starts, begin, end), marks), "its sentence marks are astray"
    )
    literals = (tokens == NUMBER) | (tokens == CODE)
    require(lists(side.literal_positions, literals), "its numbers are astray")
    linked = np.flatnonzero(side.links[begin:end] != UNLINKED) + begin
    pairs = side.pairs_at(linked.astype(np.uint32))
    room = other.starts[pairs + 1].astype(np.int64) - other.starts[pairs] - 1
    require(np.all(side.links[linked] < room), "a link leaves its sentence")


def _is_rising(array: U32) -> bool:
    return bool(np.all(array[1:] > array[:-1]))


def _is_sorted(side: Side) -> bool:
    """Suffixes are in order if their first tokens are, and on a tie the suffixes after those.

    What follows a sentence's end does not count.
    """
    ranks = np.zeros(len(side) + 1, np.uint32)
    for begin, end in stretches(0, len(side)):
        suffixes = side.suffixes.slice(begin, end)
        if suffixes.max() >= len(side):
            return False
        ranks[suffixes] = np.arange(begin + 1, end + 1, dtype=np.uint32)
    for begin, end in stretches(0, len(side)):
        suffixes = side.suffixes.slice(begin, end + 1)
        following = ranks[suffixes + 1] * (side.tokens.take(suffixes + 1) != SEPARATOR)
        keys = side.tokens.take(suffixes).astype(np.uint64) << np.uint64(32) | following
        if not (ranks[begin:end].all() and np.all(keys[1:] >= keys[:-1])):
            return False
    return True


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
