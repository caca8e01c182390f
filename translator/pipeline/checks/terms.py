"""A term of the source whose translation is not in the draft, and a deprecated term that is."""

from collections.abc import Sequence

from corpora.tokens import Token
from indexer.snapshot import Snapshot
from translator.methods.drafts import DraftWarning, WarningKind
from translator.methods.terms.deprecated import deprecated_of
from translator.methods.terms.termbase import Occurrence, termbase_of
from translator.methods.terms.wordings import wordings_of


class TermCheck:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._termbase = termbase_of(snapshot, side)
        self._deprecated = deprecated_of(snapshot, side)

    def __bool__(self) -> bool:
        return bool(self._termbase or self._deprecated)

    def __call__(self, source: Sequence[Token], target: Sequence[Token]) -> list[DraftWarning]:
        wordings, keys = wordings_of(self._snapshot, self._side), [token.key for token in target]
        missing = [
            self._warning(found, source[found.begin : found.end])
            for found in self._termbase.find(source)
            if not wordings.are_used(found, source, keys)
        ]
        return missing + [
            DraftWarning(
                WarningKind.TERM,
                f"The term “{text}” is deprecated.",
                target_span=(target[begin].start, target[end - 1].end),
            )
            for begin, end, text in (self._deprecated.breaches(target) if self._deprecated else ())
        ]

    def _warning(self, found: Occurrence, tokens: Sequence[Token]) -> DraftWarning:
        words = "".join(token.before + token.text for token in tokens).strip()
        wanted = self._snapshot.pair(found.term.pair)[1 - self._side]
        message = f"The term “{wanted}” was not used for “{words}”"
        message += "." if found.applies else ", which seems to be another part of speech here."
        return DraftWarning(WarningKind.TERM, message, (tokens[0].start, tokens[-1].end))
