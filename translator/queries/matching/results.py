"""What a match gives back. The field names are also the keys of `match --json`."""

from dataclasses import dataclass, field

from translator.methods.drafts import WarningKind
from translator.queries.spans import Span


@dataclass(frozen=True, slots=True)
class MatchWarning:
    """A negation or a number that the stored sentence and the query do not share."""

    kind: WarningKind
    message: str
    source_span: Span | None
    query_span: Span | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Match:
    source: str
    target: str
    percent: int  # only identical text has 100
    origin: str
    source_spans: list[Span]  # the words of `source` that differ from the query
    query_spans: list[Span]  # the words of the query that differ from `source`
    warnings: list[MatchWarning] = field(default_factory=list)
    date: str | None = None  # of the unit's last change, if its file gave one
    author: str | None = None
