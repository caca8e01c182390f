"""Whole units that the index holds, chosen as a translation tool chooses among exact matches."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from corpora import Pair
from corpora.units.codes import Segment, as_written, codes_of, openers, outline, words_of
from corpora.units.details import Details, Neighbours, checksum
from indexer.snapshot import Snapshot
from translator.methods.caching import cached
from translator.methods.memory.fitting import fitted, has_same_codes
from translator.methods.memory.preference import OWN, USABLE, Preference, newness

_MOST_READ = 1000  # copies of one text
_MOST_WRAPPED = 100  # codes
_CACHED_TEXTS = 1000
_NAME = re.compile(r"[^\W\d_]{3}")  # an id such as 7 or u7 is only a place in its file
_NO_DETAILS = Details()


class Request(NamedTuple):
    """A unit to translate, and where it stands."""

    segment: Segment
    neighbours: Neighbours = Neighbours()
    key: str = ""
    id: str = ""
    plural: str = ""  # the category that is wanted
    needs_form: bool = False  # whether no other form of the plural will do


class Recalled(NamedTuple):
    segment: Segment  # with the request's own codes
    number: int
    pair: Pair
    is_exact: bool  # not if its codes or its region differ


class _Copy(NamedTuple):
    number: int
    pair: Pair
    source: int
    standing: int


class UnitMemory:
    def __init__(self, snapshot: Snapshot, side: int, preference: Preference) -> None:
        self._snapshot = snapshot
        self._side = side
        self._preference = preference
        self._copies = cached(self._read_copies, _CACHED_TEXTS)
        self._neighbours = cached(self._stored_neighbours, 10 * _CACHED_TEXTS)

    def recall(self, requests: Sequence[Request]) -> list[Recalled | None]:
        """The requests are one file's. Of two sources, the one that holds more of it is nearer."""
        held: Counter[int] = Counter()
        for request in requests:
            held.update({copy.source for copy in self._candidates(request)})
        return [self._best(request, held) for request in requests]

    def _candidates(self, request: Request) -> list[_Copy]:
        return self._copies(as_written(request.segment).strip(), outline(request.segment).strip())

    def _read_copies(self, written: str, outlined: str) -> list[_Copy]:
        snapshot, side = self._snapshot, self._side
        coded = (
            number for text in {written, outlined} for number in snapshot.coded_like(side, text)
        )
        numbers = sorted({*snapshot.copies(side, written), *coded})
        if len(numbers) > _MOST_READ:
            numbers = sorted(numbers, key=self._preference.standing)[-_MOST_READ:]
        copies = []
        for number in numbers:
            (segment, local), pair = snapshot.locate(number), snapshot.pair(number)
            label = (pair.details or _NO_DETAILS).variants[1 - side].language
            standing = self._preference.standing(number, label)
            copies.append(_Copy(number, pair, int(segment.sources[local]), standing))
        return copies

    def _best(self, request: Request, held: Counter[int]) -> Recalled | None:
        found = [
            (copy, segment)
            for copy in self._candidates(request)
            if (segment := self._fitted(request, copy.pair)) is not None
        ]
        if not found:
            return self._inside(request, held)
        votes = Counter((copy.standing, segment) for copy, segment in found)
        numbers = [copy.number for copy, _ in found]
        ages = newness(numbers, map(self._snapshot.date_of, numbers))

        def rank(entry: tuple[_Copy, Segment]) -> tuple[object, ...]:
            copy, segment = entry
            sure, near = self._likeness(request, copy) if len(votes) > 1 else ((), ())
            if copy.standing & OWN:  # the user's latest word counts, however often another was said
                return copy.standing & USABLE, sure, copy.standing, (), 0, 0, (0, copy.number)
            source = held[copy.source] * any(sure)
            return (
                copy.standing & USABLE,
                sure,
                copy.standing,
                near,
                source,
                votes[copy.standing, segment],
                ages[copy.number],
            )

        copy, segment = max(found, key=rank)
        has_codes = has_same_codes(request.segment, copy.pair.segment(self._side))
        return Recalled(segment, *copy[:2], has_codes and bool(copy.standing & USABLE))

    def _inside(self, request: Request, held: Counter[int]) -> Recalled | None:
        """Formatting around the whole unit stays where it is."""
        segment = request.segment
        codes = codes_of(segment)
        if len(segment) < 3 or isinstance(segment[0], str) or isinstance(segment[-1], str):
            return None
        if len(codes) > _MOST_WRAPPED or openers(codes).get(len(codes) - 1) != 0:
            return None
        found = self._best(request._replace(segment=segment[1:-1], id=""), held)
        return found and found._replace(segment=(segment[0], *found.segment, segment[-1]))

    def _fitted(self, request: Request, pair: Pair) -> Segment | None:
        details, side = pair.details or _NO_DETAILS, self._side
        if request.needs_form and request.plural not in details.plurals:
            return None
        is_same_unit = bool(request.id) and request.id == details.metadata.get("tuid")
        source, target = pair.segment(side), pair.segment(1 - side)
        return fitted(request.segment, source, target, pair[:2][1 - side], is_same_unit)

    def _likeness(self, request: Request, copy: _Copy) -> tuple[tuple[bool, ...], tuple[int, ...]]:
        """The signs that it stands in the same context, and lesser ones that only break a tie."""
        details = copy.pair.details or _NO_DETAILS
        identity = details.metadata.get("tuid")
        names = {request.key, request.id if _NAME.search(request.id) else ""} - {""}
        has_key = bool(names & {details.key, identity})
        is_elsewhere = not has_key and request.key != details.key and bool(details.key)
        neighbours = self._neighbours(copy.number)
        is_between = any(neighbours) and neighbours == request.neighbours and not is_elsewhere
        is_other_form = bool(details.plurals) and request.plural not in details.plurals
        sure = (has_key and not is_other_form, is_between and not is_other_form)
        beside = sum(
            own == other != "" for own, other in zip(neighbours, request.neighbours, strict=True)
        )
        has_codes = has_same_codes(request.segment, copy.pair.segment(self._side))
        is_same_place = any(sure) and request.id == identity
        return sure, (not is_other_form, not is_elsewhere, has_codes, is_same_place, beside)

    def _stored_neighbours(self, number: int) -> Neighbours:
        """Those that its file named, or else the pairs that were stored beside it."""
        details = self._snapshot.pair(number).details
        if details and (named := details.neighbours(self._side)) is not None:
            return named
        return Neighbours(*(self._beside(number, step) for step in (-1, 1)))

    def _beside(self, number: int, step: int) -> str:
        snapshot, other = self._snapshot, number + step
        if not 0 <= other < snapshot.first_pairs[-1]:
            return ""
        (segment, local), own, pair = snapshot.locate(other), *map(snapshot.pair, (number, other))
        is_next = pair.file == own.file and own.place and abs(pair.place - own.place) <= 1
        is_live = segment.are_live(np.array([local]))[0]
        return checksum(words_of(pair.segment(self._side))) if is_next and is_live else ""
