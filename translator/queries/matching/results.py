"""What a match gives back. The field names are also the keys of `match --json`."""

from dataclasses import dataclass

from translator.queries.spans import Span


@dataclass(frozen=True, slots=True, kw_only=True)
class Match:
    source: str
    target: str
    percent: int  # only identical text has 100
    origin: str
    source_spans: list[Span]  # the words of `source` that differ from the query
    query_spans: list[Span]  # the words of the query that differ from `source`
