"""Whole units that the index holds, chosen as a translation tool chooses among exact matches."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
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
_CACHED_TEXTS = 20_000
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
    segments: tuple[Segment, Segment]  # the source first
    source: int
    standing: int
    date: int
    key: str
    id: str
    plurals: list[str]


class _Fit(NamedTuple):
    segment: Segment
    has_same_codes: bool


class UnitMemory:
    def __init__(self, snapshot: Snapshot, side: int, preference: Preference) -> None:
        self._snapshot = snapshot
        self._side = side
        self._preference = preference
        self._copies = cached(self._read_copies, _CACHED_TEXTS)
        self._neighbours = cached(self._stored_neighbours, _CACHED_TEXTS)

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
        return list(map(self._copy, numbers, newness(snapshot, numbers).tolist()))

    def _copy(self, number: int, date: int) -> _Copy:
        (segment, local), pair = self._snapshot.locate(number), self._snapshot.pair(number)
        details, side = pair.details or _NO_DETAILS, self._side
        return _Copy(
            number,
            pair,
            (pair.segment(side), pair.segment(1 - side)),
            int(segment.sources[local]),
            self._preference.standing(number, details.variants[1 - side].language),
            date,
            details.key,
            details.metadata.get("tuid"),
            details.plurals,
        )

    def _best(self, request: Request, held: Counter[int]) -> Recalled | None:
        found = list(self._fitting(request))
        if not found:
            return self._inside(request, held)
        votes = Counter((copy.standing, fit.segment) for copy, fit in found)
        names = {request.key, request.id if _NAME.search(request.id) else ""} - {""}

        def rank(entry: tuple[_Copy, _Fit]) -> tuple[object, ...]:
            copy, fit = entry
            has_key = copy.key in names or copy.id in names
            is_elsewhere = bool(copy.key) and not has_key
            has_form = not copy.plurals or request.plural in copy.plurals
            before, after = self._neighbours(copy.number) if len(votes) > 1 else Neighbours()
            sides = before == request.neighbours.before, after == request.neighbours.after
            is_between = all(sides) and bool(before or after) and not is_elsewhere
            context = has_form and has_key, has_form and is_between
            first = copy.standing & USABLE, context, copy.standing
            if copy.standing & OWN:  # the user's latest word counts, however often another was said
                return (*first, copy.number)
            signs = has_form, not is_elsewhere, fit.has_same_codes
            place = (request.id == copy.id, held[copy.source]) if any(context) else ()
            usage = votes[copy.standing, fit.segment], copy.date
            return (*first, signs, place, usage, sum(sides) * bool(before and after), copy.number)

        copy, fit = max(found, key=rank)
        is_exact = fit.has_same_codes and bool(copy.standing & USABLE)
        return Recalled(fit.segment, copy.number, copy.pair, is_exact)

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

    def _fitting(self, request: Request) -> Iterator[tuple[_Copy, _Fit]]:
        fits: dict[tuple[tuple[Segment, Segment], bool], _Fit | None] = {}  # most copies are alike
        for copy in self._candidates(request):
            if request.needs_form and request.plural not in copy.plurals:
                continue
            kind = copy.segments, bool(request.id) and request.id == copy.id
            if kind not in fits:
                text = copy.pair[:2][1 - self._side]
                segment = fitted(request.segment, *copy.segments, text, kind[1])
                has_codes = has_same_codes(request.segment, copy.segments[0])
                fits[kind] = None if segment is None else _Fit(segment, has_codes)
            if fit := fits[kind]:
                yield copy, fit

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
