"""Leaving out what is not translated or not reviewed, and saying how much that is."""

from corpora.errors import UnreviewedError, UntranslatedError
from corpora.source import Source

__all__ = ["Tally"]

_REMEDY = "--unreviewed lets them in"


class Tally:
    def __init__(self, source: Source, noun: str) -> None:
        self._source = source
        self._noun = noun
        self._admitted = self._untranslated = self._unreviewed = 0

    def admits(self, is_translated: bool, is_reviewed: bool) -> bool:
        is_admitted = is_translated and (is_reviewed or self._source.unreviewed)
        self._admitted += is_admitted
        self._untranslated += not is_translated
        self._unreviewed += is_translated and not is_admitted
        return is_admitted

    def report(self) -> None:
        label, noun, notify = self._source.label, self._noun, self._source.notify
        if not self._admitted and self._unreviewed:
            error = UnreviewedError(
                f"{label} holds no reviewed {noun} ({self._unreviewed:,} unreviewed, "
                f"{self._untranslated:,} untranslated); review it first, or pass --unreviewed"
            )
            error.count = self._unreviewed
            raise error
        if not self._admitted:
            raise UntranslatedError(
                f"{label} holds no translated {noun} ({self._untranslated:,} untranslated); "
                "give the file as it came back from translation"
            )
        if self._untranslated:
            notify(f"{label}: left out the untranslated {noun}s: {self._untranslated:,}.")
        if self._unreviewed:
            notify(f"{label}: left out the unreviewed {noun}s: {self._unreviewed:,}; {_REMEDY}.")
