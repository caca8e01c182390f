"""Putting tags back, around the words that translate what they held. They always stay nested."""

import unicodedata
from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator, Sequence

from corpora.scripts import has_words, is_spaced_letter, words_span
from corpora.tokens import Kind, Token
from translator.methods.drafts import Span
from translator.pipeline.text.alignment import Alignment, Rendering
from translator.pipeline.text.markup import Element
from translator.pipeline.text.splicing import Edit

_REACH = 12  # tokens, among which an element without links seeks a word
_PUNCTUATION = " \u00a0,.;:!?…、。！？।"


class Placement:
    def __init__(self, alignment: Alignment, elements: Sequence[Element]) -> None:
        self._alignment = alignment
        self._source, self._target = alignment.source, alignment.target
        self._wanted: dict[Element, Rendering | None] = {}
        self.edits: list[Edit] = []
        self.spans: dict[Element, Span] = {}  # of those that hold text
        self.doubtful: list[Element] = []
        self.emptied: list[Element] = []  # they held text, and none was left for them
        for element in elements:
            self._find(element)
        self._write(elements, (0, len(self._target)))

    def _find(self, element: Element) -> Rendering | None:
        """Each element wants the translation of its text, and all that its children want."""
        inner = [found.span for found in map(self._find, element.children) if found]
        if not self._source[element.begin : element.end].strip():
            return None
        found = self._rendering(element.begin, element.end)
        if found and inner:
            begins, ends = zip(found.span, *inner, strict=True)
            found = found._replace(span=(min(begins), max(ends)))
        self._wanted[element] = found
        return found

    def _rendering(self, begin: int, end: int) -> Rendering | None:
        alignment = self._alignment
        start, stop = alignment.between_sentences(begin), alignment.between_sentences(end)
        if start is not None and stop is not None:
            return Rendering((start, stop))
        first, last = alignment.sentence_at(begin), alignment.sentence_at(end - 1)
        if first == last or last.source_begin >= end:
            return self._within_word(begin, end) or self._within_sentence(begin, end)
        if start is None:
            head = self._within_sentence(begin, first.source_end)
            start = head.span[0] if head else first.target_end
        if stop is None:
            tail = self._within_sentence(last.source_begin, end)
            stop = tail.span[1] if tail else last.target_begin
        return Rendering((start, stop)) if self._target[start:stop].strip() else None

    def _within_word(self, begin: int, end: int) -> Rendering | None:
        """Some letters of a word become the same letters of its translation: `<u>S</u>ave`."""
        source = self._source
        cuts = (source[max(place - 1, 0) : place + 1] for place in (begin, end))
        if not any(len(cut) == 2 and all(map(is_spaced_letter, cut)) for cut in cuts):
            return None
        links = self._alignment.links_from(begin, end)
        if not links or len({link[:2] for link in links}) > 1:
            return None
        word = max(links, key=lambda link: link.target_end - link.target_begin)

        def moved(place: int) -> int:
            if place >= word.source_end:
                return word.target_end
            place = min(word.target_begin + max(place - word.source_begin, 0), word.target_end - 1)
            while place < word.target_end and unicodedata.category(self._target[place])[0] == "M":
                place += 1
            return place

        return Rendering((moved(begin), moved(end)))

    def _within_sentence(self, begin: int, end: int) -> Rendering | None:
        alignment, source = self._alignment, self._source
        sentence, found = alignment.sentence_at(begin), alignment.rendering(begin, end)
        whole = sentence.target_begin, sentence.target_end
        if not (
            has_words(source, end, sentence.source_end)
            or has_words(source, sentence.source_begin, begin)
        ) and (words := words_span(self._target, *whole)):
            linked = found.span if found else words
            found = Rendering((min(linked[0], words[0]), max(linked[1], words[1])))
        if found is None:
            return None
        held = source[begin:end].strip()
        span = self._trimmed(found.span, held[:1].isalnum(), held[-1:].isalnum())
        if span is None or has_words(source, begin, end) > has_words(self._target, *span):
            return None
        return found._replace(span=span)

    def _trimmed(self, span: Span, left: bool, right: bool) -> Span | None:
        """Without the commas and stops at the chosen ends."""
        begin, end = span
        while left and begin < end and self._target[begin] in _PUNCTUATION:
            begin += 1
        while right and begin < end and self._target[end - 1] in _PUNCTUATION:
            end -= 1
        return (begin, end) if begin < end else None

    def _write(self, elements: Sequence[Element], room: Span) -> None:
        spans = self._shared_out(elements, room)
        for element in sorted(elements, key=spans.__getitem__):
            begin, end = spans[element]
            self.edits.append(Edit(begin, begin, element.opening))
            self._write(element.children, (begin, end))
            self.edits.append(Edit(end, end, element.closing))

    def _shared_out(self, elements: Sequence[Element], room: Span) -> dict[Element, Span]:
        """Spans that do not overlap. Short elements choose first, as they can spare the least."""
        taken: list[Span] = []
        spans = {}
        for element in sorted(elements, key=self._turn):
            span = self._free_span(element, room, taken) if element in self._wanted else None
            if span is None:
                if element in self._wanted:
                    self.emptied.append(element)
                spans[element] = self._free_point(element, room, taken)
            else:
                spans[element] = self.spans[element] = span
                insort(taken, span)
        return spans

    def _turn(self, element: Element) -> tuple[bool, bool, int]:
        wanted = self._wanted.get(element)
        size = wanted.span[1] - wanted.span[0] if wanted else 0
        return element not in self._wanted, wanted is None, size

    def _free_span(self, element: Element, room: Span, taken: list[Span]) -> Span | None:
        wanted = self._wanted[element]
        if wanted is None:
            span = self._nearest_word(element, room, taken)
        else:
            within = max(wanted.span[0], room[0]), min(wanted.span[1], room[1])
            parts = list(_free_parts(within, taken))
            if parts != [wanted.span]:
                parts = [self._stripped(part) for part in parts if has_words(self._target, *part)]
            span = max(parts, key=lambda part: part[1] - part[0], default=None)
        if span and wanted != Rendering(span):
            self.doubtful.append(element)
        return span

    def _nearest_word(self, element: Element, room: Span, taken: list[Span]) -> Span | None:
        """One that translates nothing else is best, if it is close."""
        alignment = self._alignment
        point, sentence = alignment.point(element.begin), alignment.sentence_at(element.begin)
        within = max(room[0], sentence.target_begin), min(room[1], sentence.target_end)
        is_worded = has_words(self._source, element.begin, element.end)

        def distance(token: Token) -> int:
            gap = token.start - point if token.start >= point else point - token.end + 1
            return gap + 3 * alignment.is_linked(token)

        free = [
            token
            for token in alignment.tokens_near(point, _REACH, within)
            if _is_free((token.start, token.end), taken)
            and (token.kind != Kind.MARK or not is_worded)
        ]
        token = min(free, key=distance, default=None)
        return token and (token.start, token.end)

    def _free_point(self, element: Element, room: Span, taken: list[Span]) -> Span:
        point = min(max(self._alignment.point(element.begin), room[0]), room[1])
        if at := bisect_left(taken, (point, point)):
            point = max(point, taken[at - 1][1])
        return point, point

    def _stripped(self, span: Span) -> Span:
        text = self._target[slice(*span)]
        begin = span[1] - len(text.lstrip())
        return begin, begin + len(text.strip())


def _free_parts(span: Span, taken: list[Span]) -> Iterator[Span]:
    begin, end = span
    first = bisect_right(taken, begin, key=lambda other: other[1])
    for other in taken[first : bisect_left(taken, (end, end))]:
        if begin < other[0]:
            yield begin, other[0]
        begin = other[1]
    if begin < end:
        yield begin, end


def _is_free(span: Span, taken: list[Span]) -> bool:
    return next(_free_parts(span, taken), None) == span
