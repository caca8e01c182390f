"""When a stored pair was last changed, and by whom."""

from datetime import UTC, datetime
from typing import TypedDict

from corpora import Pair


class Credit(TypedDict):
    date: str | None  # in ISO 8601, as 2024-03-31
    author: str | None


def credit_of(pair: Pair) -> Credit:
    seconds, author = pair.details.change() if pair.details else (0, "")
    date = datetime.fromtimestamp(seconds, UTC).date().isoformat() if seconds else None
    return Credit(date=date, author=author or None)
