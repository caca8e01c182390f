"""Putting tags back, around the words that translate what they held. They always stay nested."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from translator.methods.drafts import Link
from translator.pipeline.text.markup import Element
from translator.pipeline.text.splicing import Edit


class Placement:
    def __init__(self, target: str, sentences: Sequence[Link], words: Sequence[Link]) -> None:
        """`sentences` are in order on both sides."""
        self._target = target
        self._sentences = sentences
        self._sentence_ends = [link.source_end for link in sentences]
        self._by_source = sorted(words)
        self._source_begins = [link.source_begin for link in self._by_source]
        self._by_target = sorted(words, key=lambda link: link.target_begin)
        self._target_begins = [link.target_begin for link in self._by_target]

    def insertions(self, elements: list[Element]) -> list[Edit]:
        pieces: list[Edit] = []
        self._write(elements, 0, len(self._target), pieces)
        return pieces

    def _write(self, elements: list[Element], low: int, high: int, pieces: list[Edit]) -> None:
        spans = [self._span(element) for element in elements]
        for at in sorted(range(len(elements)), key=lambda at: _clamp(spans[at][0], low, high)):
            begin, end = spans[at]
            begin = _clamp(begin, low, high)
            end = _clamp(end, begin, high)
            pieces.append(Edit(begin, begin, elements[at].opening))
            self._write(elements[at].children, begin, end, pieces)
            pieces.append(Edit(end, end, elements[at].closing))
            low = end

    def _span(self, element: Element) -> tuple[int, int]:
        begin, end = self._between_sentences(element.begin), self._between_sentences(element.end)
        if begin is not None and end is not None:
            return begin, end
        found = self._translation(element.begin, element.end)
        if found is None:
            point = self._point(element.begin) if begin is None else begin
            return point, point
        if self._sentence_at(element.begin + 1) == self._sentence_at(element.end):
            return found
        return found[0] if begin is None else begin, found[1] if end is None else end

    def _sentence_at(self, place: int) -> int:
        return bisect_left(self._sentence_ends, place)

    def _between_sentences(self, place: int) -> int | None:
        """Where a place outside every sentence lies in the translation."""
        at = bisect_right(self._sentence_ends, place)
        following = self._sentences[at] if at < len(self._sentences) else None
        if following and place >= following.source_begin:
            return following.target_begin if place == following.source_begin else None
        before = self._sentences[at - 1] if at else Link(0, 0, 0, 0)
        limit = following.target_begin if following else len(self._target)
        return min(before.target_end + place - before.source_end, limit)

    def _translation(self, begin: int, end: int) -> tuple[int, int] | None:
        """The stretch that has the most words from `begin:end` and the fewest from elsewhere."""
        first = max(0, bisect_left(self._source_begins, begin) - 1)
        near = self._by_source[first : bisect_left(self._source_begins, end)]
        inside = {link.target_begin for link in near if link.source_end > begin}
        if not inside or begin == end:
            return None
        low = bisect_left(self._target_begins, min(inside))
        best_span, best_score = (0, 0), 0
        score, start = -1, 0
        for link in self._by_target[low : bisect_right(self._target_begins, max(inside))]:
            if score < 0:
                score, start = 0, link.target_begin
            score += 1 if link.target_begin in inside else -1
            if score >= best_score and link.target_begin in inside:
                best_span, best_score = (start, link.target_end), score
        return best_span

    def _point(self, place: int) -> int:
        """Next to the translation of the word that a lone tag touched."""
        at = bisect_left(self._source_begins, place)
        touches_last = at > 0 and self._by_source[at - 1].source_end >= place
        if at < len(self._by_source) and not touches_last:
            return self._by_source[at].target_begin
        return self._by_source[at - 1].target_end if at else 0


def _clamp(place: int, low: int, high: int) -> int:
    return min(max(place, low), high)
