"""Changing stretches of a text, and following its spans through the change."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import replace

from corpora.documents.edits import Edit as Edit
from translator.methods.drafts import Draft, DraftWarning, Link, Span


class Splice:
    """A text after some edits, which are in order and do not overlap."""

    def __init__(self, text: str, edits: Iterable[Edit]) -> None:
        self._edits = list(edits)
        self._begins = [edit.begin for edit in self._edits]
        self._ends = [edit.end for edit in self._edits]
        self._shifts = [0]  # of the text after each edit
        pieces: list[str] = []
        done = 0
        for begin, end, new in self._edits:
            pieces += (text[done:begin], new)
            self._shifts.append(self._shifts[-1] + len(new) - (end - begin))
            done = end
        self.text = "".join(pieces) + text[done:]

    def span(self, span: Span) -> Span:
        """Where a span of the old text is now. What was inserted at its edges is left out."""
        begin, end = span
        before, through = bisect_right(self._ends, begin), bisect_left(self._begins, end)
        if before < len(self._edits):
            begin = min(begin, self._begins[before])
        if through:
            end = max(end, self._ends[through - 1])
        begin += self._shifts[before]
        return begin, max(begin, end + self._shifts[through])


def shifted(warning: DraftWarning, source: int, target: int) -> DraftWarning:
    """For a sentence that begins at these offsets of its line."""
    stated, drafted = warning.source_span, warning.target_span
    return replace(
        warning,
        source_span=stated and (stated[0] + source, stated[1] + source),
        target_span=drafted and (drafted[0] + target, drafted[1] + target),
    )


def followed(warning: DraftWarning, source: Splice, target: Splice) -> DraftWarning:
    stated, drafted = warning.source_span, warning.target_span
    return replace(
        warning,
        source_span=stated and source.span(stated),
        target_span=drafted and target.span(drafted),
    )


def edited_draft(draft: Draft, edits: Iterable[Edit]) -> Draft:
    """With its links and warnings in their new places."""
    source, target = Splice(draft.source, ()), Splice(draft.text, edits)
    return replace(
        draft,
        text=target.text,
        alternatives=tuple(other for other in draft.alternatives if other != target.text),
        _links=tuple(Link(*link[:2], *target.span(link[2:])) for link in draft._links),
        warnings=tuple(followed(warning, source, target) for warning in draft.warnings),
    )
