"""What a search gives back. The field names are also the keys of `search --json`."""

from dataclasses import dataclass

from translator.queries.spans import Span


@dataclass(frozen=True, slots=True, kw_only=True)
class Hit:
    source: str
    target: str
    origin: str
    source_spans: list[Span]
    target_spans: list[Span]
    date: str | None = None  # of the unit's last change, if its file gave one
    author: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Concordance:
    source: str
    target: str
    total: int  # of pairs found; `hits` is one page of them
    hits: list[Hit]
