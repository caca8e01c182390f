"""The clauses of a query that ask when a pair was changed, and by whom."""

import re
from collections.abc import Callable
from fnmatch import fnmatchcase

import numpy as np
from numpy.typing import NDArray
from whoosh import query as q

from indexer.errors import QueryError
from indexer.snapshot import Snapshot

DATE, AUTHOR = "date", "author"

_PERIOD = re.compile(r"[0-9]{4}(-[0-9]{2}){0,2}")
_NEVER = 1 << 32  # seconds


def with_metadata(snapshot: Snapshot, clause: q.Query) -> NDArray[np.bool_]:
    """For each pair. One that has no date or author meets no clause on it."""
    units = [segment.units for segment in snapshot.segments]
    if clause.field() == DATE:
        begin, end = _period(clause)
        dates = np.concatenate([own.dates for own in units]).astype(np.int64)
        return np.asarray((max(begin, 1) <= dates) & (dates < end))
    fits = _name_test(clause)
    chosen = ([bool(name) and fits(name.casefold()) for name in own.author_names] for own in units)
    return np.concatenate(
        [np.take(names, own.authors, mode="clip") for names, own in zip(chosen, units, strict=True)]
    )


def _period(clause: q.Query) -> tuple[int, int]:
    if isinstance(clause, q.Every):
        return 0, _NEVER
    if not isinstance(clause, q.TermRange):
        return _bounds(getattr(clause, "text", "").rstrip("-"))
    begin = _bounds(clause.start)[clause.startexcl] if clause.start else 0
    return begin, _bounds(clause.end)[not clause.endexcl] if clause.end else _NEVER


def _bounds(text: str) -> tuple[int, int]:
    """Of a year, a month or a day, in UTC."""
    try:
        period = np.datetime64(text if _PERIOD.fullmatch(text) else "none")
    except ValueError as error:
        raise QueryError(
            f"{text!r} is not a date; write date:2024, date:2024-03-31 or date:[2020 TO 2024-06]"
        ) from error
    begin, end = (int(own.astype("datetime64[s]").astype(np.int64)) for own in (period, period + 1))
    return begin, end


def _name_test(clause: q.Query) -> Callable[[str], bool]:
    """A whole name fits, and so does one word of it."""
    if isinstance(clause, q.Every):
        return bool
    if type(clause) not in (q.Term, q.Prefix, q.Wildcard):
        raise QueryError('author: takes a name or a pattern, as in author:"Anna Nowak"')
    text = clause.text.casefold()
    if type(clause) is q.Term:
        return lambda name: text in (name, *_words(name))
    pattern = text.replace("[", "[[]") + "*" * (type(clause) is q.Prefix)
    return lambda name: any(fnmatchcase(own, pattern) for own in (name, *_words(name)))


def _words(name: str) -> list[str]:
    return re.split(r"[\s\\]+", name)  # Trados writes DOMAIN\user
