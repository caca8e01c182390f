"""A line without its marks, its translation, and which parts of the two correspond."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from corpora.tokens import Token, tokenize
from translator.methods.drafts import Draft, Link, Span

_SURE_SHARE = 0.7  # of a stretch's letters


class Rendering(NamedTuple):
    span: Span
    is_sure: bool = True


class Alignment:
    def __init__(
        self, source: str, target: str, sentences: Sequence[Link], words: Sequence[Link]
    ) -> None:
        """`sentences` are in order on both sides."""
        self.source = source
        self.target = target
        self.tokens = tokenize(target)
        self._token_starts = [token.start for token in self.tokens]
        self._sentences = sentences
        self._sentence_ends = [link.source_end for link in sentences]
        self._by_source = sorted(words)
        self._source_begins = [link.source_begin for link in self._by_source]
        self._by_target = sorted(words, key=lambda link: link.target_begin)
        self._target_begins = [link.target_begin for link in self._by_target]

    def sentence_at(self, place: int) -> Link:
        """The sentence of the source's character at `place`, or the next one."""
        at = bisect_right(self._sentence_ends, place)
        return self._sentences[min(at, len(self._sentences) - 1)]

    def between_sentences(self, place: int) -> int | None:
        """Where a place outside every sentence lies in the translation."""
        at = bisect_right(self._sentence_ends, place)
        following = self._sentences[at] if at < len(self._sentences) else None
        if following and place >= following.source_begin:
            return following.target_begin if place == following.source_begin else None
        before = self._sentences[at - 1] if at else Link(0, 0, 0, 0)
        limit = following.target_begin if following else len(self.target)
        return min(before.target_end + place - before.source_end, limit)

    def tokens_near(self, place: int, reach: int, within: Span) -> list[Token]:
        """Up to `reach` tokens on each side of a place in the translation."""
        at = bisect_left(self._token_starts, place)
        near = self.tokens[max(0, at - reach) : at + reach]
        return [token for token in near if within[0] <= token.start and token.end <= within[1]]

    def links_near(self, place: int, reach: int) -> list[Link]:
        """Up to `reach` links on each side of a place in the source."""
        at = bisect_left(self._source_begins, place)
        return self._by_source[max(0, at - reach) : at + reach]

    def links_from(self, begin: int, end: int) -> list[Link]:
        """Those of the words that `begin:end` of the source touches."""
        first = bisect_left(self._source_begins, begin)
        if first:
            first = bisect_left(self._source_begins, self._source_begins[first - 1])
        near = self._by_source[first : bisect_left(self._source_begins, end)]
        return [link for link in near if link.source_end > begin]

    def is_linked(self, token: Token) -> bool:
        at = bisect_right(self._target_begins, token.start)
        return at > 0 and self._by_target[at - 1].target_end > token.start

    def rendering(self, begin: int, end: int) -> Rendering | None:
        """The stretch that has the most letters from `begin:end` and the fewest from elsewhere."""
        inside = {link.target_begin: link for link in self.links_from(begin, end)}
        if not inside:
            return None
        low = bisect_left(self._target_begins, min(inside))
        best_span, best_score = (0, 0), 0
        score, start = -1, 0
        for link in self._by_target[low : bisect_right(self._target_begins, max(inside))]:
            if score < 0:
                score, start = 0, link.target_begin
            size = link.target_end - link.target_begin
            score += size if link.target_begin in inside else -size
            if score >= best_score and link.target_begin in inside:
                best_span, best_score = (start, link.target_end), score
        total = sum(link.target_end - link.target_begin for link in inside.values())
        return Rendering(best_span, best_score >= _SURE_SHARE * total)

    def point(self, place: int) -> int:
        """Next to the translation of the word that touches a place in the source."""
        if (between := self.between_sentences(place)) is not None:
            return between
        at = bisect_left(self._source_begins, place)
        touches_last = at > 0 and self._by_source[at - 1].source_end >= place
        if at < len(self._by_source) and not touches_last:
            point = self._by_source[at].target_begin
        else:
            point = self._by_source[at - 1].target_end if at else 0
        sentence = self.sentence_at(place)
        return min(max(point, sentence.target_begin), sentence.target_end)


def word_links(draft: Draft) -> Sequence[Link]:
    return draft._links or phrase_links(draft)


def phrase_links(draft: Draft) -> list[Link]:
    """For a method that gives no word links, and keeps the order of the source."""
    if draft.text == draft.source:
        return [Link(*(token.start, token.end) * 2) for token in tokenize(draft.text)]
    links = [Link(0, 0, 0, 0)]
    source, target = draft.source.lower(), draft.text.lower()
    for phrase in draft.phrases:
        begin = source.find(phrase.source.lower(), links[-1].source_end)
        start = target.find(phrase.target.lower(), links[-1].target_end)
        if begin >= 0 and start >= 0:
            links.append(Link(begin, begin + len(phrase.source), start, start + len(phrase.target)))
    return links[1:]
