"""Warnings for what the search could not guarantee: guessed, lost and added words."""

from collections.abc import Sequence
from typing import TypeVar

from corpora.tokens import Token
from translator.methods.drafts import DraftWarning, Span, WarningKind
from translator.methods.phrase.decoder._sentence import Flag
from translator.methods.phrase.paths import Path
from translator.methods.phrase.source import Reading

T = TypeVar("T")


def doubts(reading: Reading, path: Path, spans: Sequence[Span], text: str) -> list[DraftWarning]:
    """`spans` are those of the path's words in `text`."""
    warnings: list[DraftWarning] = []
    end = 0
    guesses: dict[Token, list[Span]] = {}
    for step in path.steps:
        first, end = end, end + step.length
        if not (step.guessed or step.lost or step.added):
            continue
        tokens, own = reading.tokens[step.begin : step.end], spans[first:end]
        places = [at for *_, at in path.words[first:end]]
        sources = [None if at is None else reading.tokens[at] for at in places]
        for token in tokens if step.guessed else ():
            if token.text in reading.unknown:
                linked = [
                    span for span, source in zip(own, sources, strict=True) if source is token
                ]
                guesses.setdefault(token, []).extend(linked or own)
        lost = _chosen(range(step.begin, step.end), step.lost)
        warnings += (_omission(reading.tokens[at]) for at in lost if not _in_amount(reading, at))
        warnings += (_addition(text, span) for span in _chosen(own, step.added))
    warnings += (guess_warning(token, text, found) for token, found in guesses.items() if found)
    return list(dict.fromkeys(warnings))


def _chosen(items: Sequence[T], bits: int) -> list[T]:
    return [item for place, item in enumerate(items) if bits >> place & 1] if bits else []


def _in_amount(reading: Reading, at: int) -> bool:
    """The check of amounts speaks for those, and knows their units."""
    _, _, _, flags, *_ = reading.sentence.words[at]
    return flags & Flag.GLUED != 0


def _omission(token: Token) -> DraftWarning:
    message = f"The draft may have nothing that translates “{token.text}”."
    return DraftWarning(WarningKind.OMISSION, message, (token.start, token.end))


def _addition(text: str, span: Span) -> DraftWarning:
    message = f"The source may have nothing that “{text[slice(*span)]}” translates."
    return DraftWarning(WarningKind.ADDITION, message, None, span)


def guess_warning(token: Token, text: str, spans: list[Span]) -> DraftWarning:
    begin, end = min(spans)[0], max(spans)[1]
    message = f"The index lacks “{token.text}”, so “{text[begin:end]}” is a guess."
    return DraftWarning(WarningKind.GUESS, message, (token.start, token.end), (begin, end))
