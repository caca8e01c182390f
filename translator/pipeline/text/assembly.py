"""The drafts of a line's sentences, put together as one with the line's marks."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from corpora.scripts import is_full_width
from translator.methods.drafts import Draft, DraftWarning, Link, Span, WarningKind
from translator.pipeline.text.alignment import Alignment, word_links
from translator.pipeline.text.markup import Element, Markup
from translator.pipeline.text.placement import Placement
from translator.pipeline.text.shortcuts import gained_shortcut, shortcut_edit
from translator.pipeline.text.splicing import Edit, Splice, followed, shifted
from translator.pipeline.text.wrapping import Wrapping

_LONGEST_QUOTATION = 60
_LONGEST_NOTE = 3  # digits in a footnote's number


class Part(NamedTuple):
    """A sentence, at `begin:end` of the plain text."""

    begin: int
    end: int
    draft: Draft | None = None  # until it is translated


class Assembly:
    def __init__(self, markup: Markup, parts: Sequence[Part], drafts: Sequence[Draft]) -> None:
        self._markup = markup
        self._parts = parts
        self._drafts = drafts
        self._text, self._sentences = self._joined([draft.text for draft in drafts])
        self._edits = markup.restoring(self._text)
        self._warnings = [
            shifted(warning, sentence.source_begin, sentence.target_begin)
            for draft, sentence in zip(drafts, self._sentences, strict=True)
            for warning in draft.warnings
        ]
        # Stretches of the plain text whose marks found no words of their own.
        self.crowded: list[Span] = []
        if markup.needs_links:
            self._place_marks()

    def draft(self, warnings: Sequence[DraftWarning] = ()) -> Draft:
        markup = self._markup
        source = Splice(markup.plain, markup.removed)
        target = Splice(self._text, sorted(self._edits, key=lambda edit: edit[:2]))
        whole = combined(source.text, target.text, self._drafts)
        return replace(
            whole,
            phrases=tuple(
                replace(
                    phrase,
                    source=markup.restore(phrase.source),
                    target=markup.restore(phrase.target),
                )
                for phrase in whole.phrases
            ),
            alternatives=() if markup.needs_links else tuple(self._alternatives()),
            warnings=tuple(
                replace(followed(warning, source, target), message=markup.restore(warning.message))
                for warning in (*self._warnings, *warnings)
            ),
        )

    def _alternatives(self) -> Iterator[str]:
        for rank in range(max(len(draft.alternatives) for draft in self._drafts)):
            texts = [(*draft.alternatives[rank:], draft.text)[0] for draft in self._drafts]
            yield self._markup.restore(self._joined(texts)[0])

    def _joined(self, texts: Sequence[str]) -> tuple[str, list[Link]]:
        """The parts' translations with the white space between them, and where each lies."""
        plain, kept = self._markup.plain, set(self._markup.cuts)
        pieces: list[str] = []
        links = []
        done = size = 0
        for (begin, end, _), text in zip(self._parts, texts, strict=True):
            gap = plain[done:begin]
            if pieces and gap in ("", " ", "\u3000") and not {done, begin} & kept:
                gap = "" if is_full_width(pieces[-1][-1:]) else " "
            links.append(Link(begin, end, size + len(gap), size + len(gap) + len(text)))
            pieces += (gap, text)
            done, size = end, links[-1].target_end
        return "".join(pieces) + plain[done:], links

    def _place_marks(self) -> None:
        markup = self._markup
        words = [
            link.moved(sentence.source_begin, sentence.target_begin)
            for draft, sentence in zip(self._drafts, self._sentences, strict=True)
            for link in word_links(draft)
        ]
        alignment = Alignment(markup.plain, self._text, self._sentences, words)
        placement = Placement(alignment, markup.elements)
        held = [
            placement.spans[element]
            for element in markup.elements
            if markup.wraps and element in placement.spans
            if not _holds_wrap(element, markup.wraps)
        ]
        wrapping = Wrapping(alignment, markup.wraps, held)
        self._edits += [*placement.edits, *wrapping.edits]
        self._edits += self._closing_up(placement, wrapping.edits)
        self._warnings += [self._doubt(element, placement) for element in placement.doubtful]
        self.crowded += [(element.begin, element.end) for element in placement.emptied]
        self.crowded += [wrap[:2] for wrap in wrapping.unplaced]
        self._warnings += [
            DraftWarning(
                WarningKind.TAG,
                f"The tags around {quotation(markup.plain, span)} hold no words.",
                span,
            )
            for span in ((element.begin, element.end) for element in placement.emptied)
        ]
        if (key := markup.shortcut) and not gained_shortcut(markup.plain, self._text):
            word = alignment.rendering(key.position, key.position + 1)
            self._edits.append(shortcut_edit(key, self._text, alignment.tokens, word and word.span))

    def _closing_up(self, placement: Placement, wraps: Sequence[Edit]) -> Iterator[Edit]:
        """A footnote's number touches its word again."""
        taken = {wrap.end for wrap in wraps}
        for element, (begin, end) in placement.spans.items():
            is_note = end - begin <= _LONGEST_NOTE and self._text[begin:end].isdigit()
            if is_note and element.begin - 1 in self._markup.added_spaces and begin not in taken:
                before = self._text[max(begin - 2, 0) : begin]
                if before[:1].isalpha() and before[1:] == " ":
                    taken.add(begin)
                    yield Edit(begin - 1, begin, "")

    def _doubt(self, element: Element, placement: Placement) -> DraftWarning:
        span = placement.spans[element]
        held = quotation(self._markup.plain, (element.begin, element.end))
        message = f"The tags around {held} may not belong around {quotation(self._text, span)}."
        return DraftWarning(WarningKind.TAG, message, (element.begin, element.end), span)


def combined(source: str, text: str, drafts: Sequence[Draft]) -> Draft:
    """One draft that is made of several. Each counts by its length."""
    size = sum(len(draft.source) for draft in drafts) or 1
    return Draft(
        source,
        text,
        tuple(phrase for draft in drafts for phrase in draft.phrases),
        tuple(dict.fromkeys(word for draft in drafts for word in draft.unknown)),
        round(sum(draft.confidence * len(draft.source) for draft in drafts) / size, 3),
        min(99, sum(draft.match * len(draft.source) for draft in drafts) // size),
    )


def _holds_wrap(element: Element, wraps: Sequence[Edit]) -> bool:
    at = bisect_left(wraps, (element.begin,))
    return at < len(wraps) and wraps[at].begin < element.end


def quotation(text: str, span: Span) -> str:
    begin, end = span
    words = text[begin : min(end, begin + _LONGEST_QUOTATION)].strip()
    return f"“{words}…”" if end - begin > _LONGEST_QUOTATION else f"“{words}”"
