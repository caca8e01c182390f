"""A method, made to take whole lines: of several sentences, with marks, or with no words at all.

The structure is taken out, each sentence is translated whole, and the word links show where the
structure goes back.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corpora.sentences.splitting import sentence_spans, spans_between
from translator.methods.drafts import Draft, DraftWarning, Method, Span, WarningKind
from translator.pipeline.text.assembly import Assembly, Part, quotation
from translator.pipeline.text.labels import label_end
from translator.pipeline.text.marks import Role
from translator.pipeline.text.markup import Element, Markup, find_marks, take_markup
from translator.pipeline.text.sentences import Sentences
from translator.pipeline.text.usage import Usage

_SEPARATOR = re.compile("[\t\u2028]")  # of columns, and of lines


class _Line(NamedTuple):
    text: str
    markup: Markup
    parts: list[Part]
    warnings: Sequence[DraftWarning] = ()  # with spans in the plain text

    def sentence(self, part: Part) -> str:
        return self.markup.plain[part.begin : part.end]

    def untranslated(self) -> list[str]:
        return [self.sentence(part) for part in self.parts if part.draft is None]


class RunningText:
    def __init__(self, method: Method, usage: Usage) -> None:
        self._sentences = Sentences(method, usage)
        self._usage = usage

    def translate(self, texts: Sequence[str]) -> list[Draft]:
        results = self._translate(list(map(self._parse, texts)))
        while crowded := [result for result in results if isinstance(result, _Line)]:
            again = iter(self._translate(crowded))
            results = [next(again) if isinstance(result, _Line) else result for result in results]
        return [result for result in results if isinstance(result, Draft)]

    def recall(self, text: str) -> Draft | None:
        return self._sentences.recall(text)

    def _translate(self, lines: Sequence[_Line]) -> list[Draft | _Line]:
        """A line whose marks found no room comes back, cut into smaller parts."""
        linked = {
            text: None for line in lines if line.markup.needs_links for text in line.untranslated()
        }
        plain = {text: None for line in lines for text in line.untranslated() if text not in linked}
        drafts = self._sentences.translate(list(plain), linked=False)
        drafts |= self._sentences.translate(list(linked), linked=True)
        return [
            self._assembled(
                line, [part.draft or drafts[line.sentence(part)] for part in line.parts]
            )
            for line in lines
        ]

    def _assembled(self, line: _Line, drafts: list[Draft]) -> Draft | _Line:
        if not drafts:
            return Draft(line.text, line.text, confidence=1.0)
        if len(drafts) == 1 and drafts[0].source == line.text:
            return drafts[0]
        assembly = Assembly(line.markup, line.parts, drafts)
        if assembly.crowded and (cut := _cut_at_marks(line, assembly.crowded)):
            return cut
        return assembly.draft(line.warnings)

    def _parse(self, text: str) -> _Line:
        """The memory comes first: for the line as it is, then for the line without its marks."""
        marks = find_marks(text, self._usage)
        roles = {mark.role for mark in marks}
        if marks or _SEPARATOR.search(text):
            recalled = self.recall(text)
            if recalled and (recalled.match == 100 or Role.SHORTCUT not in roles):
                return _Line(text, Markup(text), [Part(0, len(text), recalled)])
        markup = (
            take_markup(text, marks, self._usage, lone_tags_stay=True) if marks else Markup(text)
        )
        if roles & {Role.OPENS, Role.EMPTY} and not markup.cuts:
            bare = take_markup(text, marks, self._usage, lone_tags_stay=False)
            for begin, end in spans_between(bare.plain, ()) if bare.plain != markup.plain else ():
                if recalled := self.recall(bare.plain[begin:end]):
                    return _Line(text, bare, [Part(begin, end, recalled)])
        return _Line(text, markup, list(self._parts(markup)))

    def _parts(self, markup: Markup) -> Iterator[Part]:
        """Sentences, but for those that the memory holds together."""
        text = markup.plain
        cuts = sorted({*markup.cuts, *(found.end() for found in _SEPARATOR.finditer(text))})
        for begin, end in spans_between(text, cuts):
            block = text[begin:end]
            start = label_end(block, 0, self._usage)
            spans = sentence_spans(block[start:], self._usage.is_abbreviation)
            if len(spans) <= 1:
                yield Part(begin, end)
            elif recalled := self.recall(block):
                yield Part(begin, end, recalled)
            else:
                first, *others = (
                    Part(begin + start + low, begin + start + high) for low, high in spans
                )
                yield from (Part(begin, first.end), *others)


def _cut_at_marks(line: _Line, crowded: Sequence[Span]) -> _Line | None:
    """Sentences are cut around these stretches, and if that was not enough, at all their marks."""
    markup = line.markup
    places = edges = sorted({place for span in crowded for place in span})
    if line.warnings:
        places = sorted({*_edges(markup.elements), *(wrap.begin for wrap in markup.wraps)})
    parts, warnings = [], list(line.warnings)
    for part in line.parts:
        inside = places[bisect_right(places, part.begin) : bisect_left(places, part.end)]
        if not inside or bisect_left(edges, part.begin) == bisect_right(edges, part.end):
            parts.append(part)
            continue
        spans = spans_between(line.sentence(part), [place - part.begin for place in inside])
        parts += [Part(part.begin + begin, part.begin + end) for begin, end in spans]
        markup.cuts += inside
        words = quotation(markup.plain, part[:2])
        message = f"{words} was translated in pieces, to keep its tags and breaks."
        warnings.append(DraftWarning(WarningKind.TAG, message, part[:2]))
    is_cut = len(parts) > len(line.parts)
    return line._replace(parts=parts, warnings=warnings) if is_cut else None


def _edges(elements: Sequence[Element]) -> Iterator[int]:
    for element in elements:
        yield from (element.begin, element.end, *_edges(element.children))
