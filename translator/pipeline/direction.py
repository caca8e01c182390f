"""Which of an index's two languages is the source."""

from math import log

from corpora import LanguageError
from corpora.tokens import Kind
from indexer.snapshot import Snapshot
from translator.errors import UnclearDirectionError

_MOST_CHARACTERS = 2000
_UNSEEN_COUNT = 0.2
_CLEAR_ODDS = 4


def source_side(snapshot: Snapshot, source: str | None, target: str | None, text: str) -> int:
    """The side that the caller named, or else that of `text`."""
    side = stated_side(snapshot, source, target)
    return detected_side(snapshot, text) if side is None else side


def stated_side(snapshot: Snapshot, source: str | None, target: str | None) -> int | None:
    """The source side that the caller named, directly or by its opposite."""
    if target is None:
        return None if source is None else snapshot.side_of(source)
    side = 1 - snapshot.side_of(target)
    if source is not None and snapshot.side_of(source) != side:
        first, second = snapshot.languages
        raise LanguageError(
            f"the source and the target are both {snapshot.languages[1 - side]}; "
            f"use {first} for one and {second} for the other"
        )
    return side


def detected_side(snapshot: Snapshot, text: str) -> int:
    """The side on which the words of `text` are clearly more frequent."""
    readings = (tokenize(text.lstrip()[:_MOST_CHARACTERS]) for tokenize in snapshot.tokenizers)
    keys = {(a.key, b.key) for a, b in zip(*readings, strict=False) if a.kind == Kind.WORD}
    log_odds = sum(log(_count(snapshot, 0, a) / _count(snapshot, 1, b)) for a, b in sorted(keys))
    if abs(log_odds) < log(_CLEAR_ODDS):
        first, second = snapshot.languages
        raise UnclearDirectionError(
            f"cannot tell whether the text is {first} or {second}; "
            f"name the source language, as in --from {first}"
        )
    return int(log_odds < 0)


def _count(snapshot: Snapshot, side: int, key: str) -> float:
    words = snapshot.vocabularies[side].spelled_like(key)
    return _UNSEEN_COUNT + sum(snapshot.view.count(side, [word]) for word in words)
