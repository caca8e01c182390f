"""What an index holds already, as far as adding to it needs to know."""

import re
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corpora import Pair
from indexer.snapshot import Snapshot
from indexer.sources import STREAM, folder_mark
from indexer.store.manifest import Role

_RUNS = 20
_RUN_PAIRS = 50  # neighbours are stored together, so runs are far cheaper than single pairs
_TWO_ENDINGS = re.compile(r"\{([^{},]*),([^{},]*)\}")
_PROBES = 200  # pairs of a file, at least, that show which sources it may repeat
_MOST_COPIES = 50  # of one probe
_LIKELY_SHARE = 0.25  # among the probes
_NO_CHANCE = 50  # pairs: so many that no unrelated file would hold most of them


def sample_pairs(snapshot: Snapshot) -> list[Pair]:
    """Pairs from all over the index."""
    total = snapshot.first_pairs[-1]
    pairs = []
    for begin in range(0, total, max(_RUN_PAIRS, total // _RUNS)):
        for number in range(begin, min(begin + _RUN_PAIRS, total)):
            segment, local = snapshot.locate(number)
            if segment.are_live(np.array([local]))[0]:
                pairs.append(Pair(*segment.texts[local]))
    return pairs


class Holding:
    """The pairs of one source, as hashes."""

    def __init__(self, name: str, role: Role, folder: str = "") -> None:
        self.name, self.role, self.folder = name, role, folder
        self.hashes = array("q")
        self.contexts: set[int] = set()
        self.dates: dict[int, int] = {}

    def noting(self, pairs: Iterable[Pair]) -> Iterator[Pair]:
        for pair in pairs:
            self.hashes.append(key := hash(pair[:2]))
            if pair.details:
                self.contexts.add(_context(pair))
                if date := pair.details.change()[0]:
                    self.dates[key] = max(date, self.dates.get(key, 0))
            yield pair


class Repeats:
    """The pairs that earlier versions of a file brought, each as often as they did."""

    def __init__(self, versions: Sequence[Holding], before: Snapshot | None) -> None:
        self.names = [version.name for version in versions]
        self._before = before
        hashes, counts = np.unique(_joined(versions), return_counts=True)
        self._hashes, self._unclaimed = hashes, counts.tolist()
        self._contexts = {context for version in versions for context in version.contexts}
        self._dates: dict[int, int] = {}
        for key, date in (entry for version in versions for entry in version.dates.items()):
            self._dates[key] = max(date, self._dates.get(key, 0))

    def claim(self, pair: Pair) -> bool:
        """Whether a stored pair is left that equals this one. It then counts as used."""
        key = hash(pair[:2])
        at = int(self._hashes.searchsorted(key))
        if at == len(self._hashes) or self._hashes[at] != key or not self._unclaimed[at]:
            return False
        if self._has_new_context(pair) or self._is_restored(pair, self._dates.get(key, 0)):
            return False
        self._unclaimed[at] -= 1
        return True

    def _has_new_context(self, pair: Pair) -> bool:
        has_one = pair.details and (pair.details.key or pair.details.plurals)
        return bool(has_one and self._contexts and _context(pair) not in self._contexts)

    def _is_restored(self, pair: Pair, stored: int) -> bool:
        """Whether the translator has gone back to it from another translation, which would win."""
        date = pair.details.change()[0] if pair.details and stored else 0
        if date <= stored or self._before is None:
            return False
        before = self._before
        rivals = (number for side in (0, 1) for number in before.copies(side, pair[:2][side]))
        return any(stored < before.date_of(number) < date for number in rivals)


class Placement(NamedTuple):
    repeats: Repeats | None
    prefix: str  # of the file's name, where an unrelated source has that name


class Earlier:
    """The sources of an index, and those that this change has added."""

    def __init__(self, before: Snapshot | None) -> None:
        self._before = before
        self.added: list[Holding] = []
        records = zip(before.manifest.sources, before.source_counts, strict=True) if before else ()
        self._stored = {number: own for number, (own, count) in enumerate(records) if count}
        self._counts = before.source_counts if before else []

    def place(self, pairs: Iterable[Pair], name: str, role: Role, path: Path) -> Placement:
        """`pairs` are read only if there is anything that they could repeat."""
        known = [(own.name, own.role, own.folder) for own in self._stored.values()]
        known += [(own.name, own.role, own.folder) for own in self.added]
        if not any(_may_repeat(role, own) for _, own, _ in known):
            return Placement(None, "")
        names, folder = {name, _TWO_ENDINGS.sub(r"{\2,\1}", name)}, folder_mark(path)
        prefixes = (
            stored.removesuffix(own)
            for stored, _, place in known
            for own in sorted(names)
            if place == folder and (stored == own or stored.endswith(f"/{own}"))
        )
        prefix = next(prefixes, None)
        names = {f"{prefix or ''}{own}" for own in names}
        versions = self._versions(pairs, names, role, prefix is not None and folder != STREAM)
        taken = {stored for stored, own, _ in known if own == role}
        if prefix is None and names & taken and not any(own.name in names for own in versions):
            prefix = next(own for own in _prefixes(path, name) if own + name not in taken)
        return Placement(Repeats(versions, self._before) if versions else None, prefix or "")

    def _versions(
        self, pairs: Iterable[Pair], names: set[str], role: Role, is_same_file: bool
    ) -> list[Holding]:
        """The sources that make up most of the file, or that it mostly holds, or that it was."""
        hashes, probes = _surveyed(pairs)
        holdings = [own for own in self.added if _may_repeat(role, own.role)]
        holdings += map(self._holding, self._suspects(probes, len(hashes), names, role))
        distinct = np.unique(hashes)
        shared = [int(_are_in(_joined([own]), distinct).sum()) for own in holdings]
        sharing = [own for own, count in zip(holdings, shared, strict=True) if count]
        if 2 * np.isin(hashes, _joined(sharing)).sum() > len(hashes):
            return sharing
        return [
            own
            for own, count in zip(holdings, shared, strict=True)
            if (is_same_file and own.name in names)
            or (2 * count > len(own.hashes) and (own.name in names or count >= _NO_CHANCE))
        ]

    def _suspects(self, probes: list[Pair], size: int, names: set[str], role: Role) -> list[int]:
        """Reading a large source is slow, so a sample of the file shows which are worth it."""
        hits: Counter[int] = Counter()
        found = 0
        for probe in probes if self._before else ():
            hits.update(sources := self._sources_of(probe))
            found += bool(sources)
        is_repeated = found > _LIKELY_SHARE * len(probes)
        return [
            number
            for number, source in self._stored.items()
            if _may_repeat(role, source.role)
            and (
                source.name in names
                or (is_repeated and (hits[number] or self._counts[number] <= size))
                or hits[number] * size > _LIKELY_SHARE * self._counts[number] * len(probes)
            )
        ]

    def _sources_of(self, pair: Pair) -> set[int]:
        assert self._before
        places = map(self._before.locate, self._before.copies(0, pair.first)[-_MOST_COPIES:])
        return {int(part.sources[at]) for part, at in places if part.texts[at] == pair[:2]}

    def _holding(self, number: int) -> Holding:
        assert self._before
        holding = Holding(*self._stored[number][:2])
        for _ in holding.noting(self._before.pairs_from([number])):
            pass
        return holding


def _may_repeat(role: Role, stored: Role) -> bool:
    """An export has the corrections and terms too, but a glossary adds to a corpus."""
    return role == stored or (role == Role.CORPUS and stored in (Role.CORRECTION, Role.TERM))


def _surveyed(pairs: Iterable[Pair]) -> tuple[NDArray[np.int64], list[Pair]]:
    """The hash of each, and an even sample."""
    hashes, probes, step = array("q"), [], 1
    for at, pair in enumerate(pairs):
        hashes.append(hash(pair[:2]))
        if at % step == 0:
            probes.append(pair)
            if len(probes) > 2 * _PROBES:
                probes, step = probes[::2], 2 * step
    return np.frombuffer(hashes, np.int64), probes


def _joined(holdings: Iterable[Holding]) -> NDArray[np.int64]:
    return np.frombuffer(b"".join(own.hashes for own in holdings), np.int64)


def _are_in(hashes: NDArray[np.int64], distinct: NDArray[np.int64]) -> NDArray[np.bool_]:
    if not len(distinct):
        return np.zeros(len(hashes), np.bool_)
    return np.asarray(distinct.take(distinct.searchsorted(hashes), mode="clip") == hashes)


def _context(pair: Pair) -> int:
    assert pair.details
    return hash((pair[:2], pair.details.key, *pair.details.plurals))


def _prefixes(path: Path, name: str) -> Iterator[str]:
    """The folders above a file, from the nearest outwards, and then numbers."""
    folders = path.resolve().parts[1 : -len(Path(name).parts)]
    yield from ("/".join(folders[-size:]) + "/" for size in range(1, len(folders) + 1))
    yield from (f"{number}/" for number in range(2, 1 << 32))
