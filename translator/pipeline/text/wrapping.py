"""Putting back the line breaks that stood inside sentences."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from corpora.scripts import has_words, is_unspaced
from corpora.tokens import Kind
from translator.methods.drafts import Link, Span
from translator.pipeline.text.alignment import Alignment
from translator.pipeline.text.splicing import Edit

_REACH = 25  # tokens
_LETTERS_PER_CROSSING = 12  # lines this much further from their old lengths cost one crossed link
_COST_OF_PARTING = 2.0  # a word from its punctuation, or a line's tags from each other


class Wrapping:
    """Each break goes where the fewest words change lines, and the lines keep their proportions."""

    def __init__(self, alignment: Alignment, wraps: Sequence[Edit], held: Sequence[Span]) -> None:
        """`held` are stretches of the translation that are better left on one line."""
        self._alignment = alignment
        self._held = {place for begin, end in held for place in range(begin + 1, end)}
        self.edits: list[Edit] = []
        self.unplaced: list[Edit] = []  # the translation has fewer words than lines
        inner = []
        for wrap in wraps:
            begin, end = map(alignment.between_sentences, wrap[:2])
            if begin is None or end is None:
                inner.append(wrap)
            else:
                self.edits.append(Edit(begin, end, wrap.text))
        for sentence, own in groupby(inner, lambda wrap: alignment.sentence_at(wrap.begin)):
            self._wrap(sentence, list(own))

    def _wrap(self, sentence: Link, wraps: list[Edit]) -> None:
        rest = sentence
        for at, wrap in enumerate(wraps):
            scale = (rest.target_end - rest.target_begin) / (rest.source_end - rest.source_begin)
            even = rest.target_begin + round(scale * (wrap.begin - rest.source_begin))
            gaps = list(self._gaps(even, rest))
            if gaps and len(wraps) - at < _REACH and self._is_last(gaps[-1], rest):
                gaps = gaps[: max(0, len(gaps) - (len(wraps) - at - 1))]  # the others need theirs
            if not gaps:
                self.unplaced += wraps[at:]
                return
            links = self._alignment.links_near(wrap.begin, _REACH)
            begin, end = min(gaps, key=lambda gap: self._cost(gap, even, wrap.begin, links))
            self.edits.append(Edit(begin, end, wrap.text))
            rest = Link(wrap.end, rest.source_end, end, rest.target_end)

    def _gaps(self, near: int, rest: Link) -> Iterator[Span]:
        """Where a line may end, with words on both sides."""
        target = self._alignment.target
        tokens = self._alignment.tokens_near(near, _REACH, rest[2:])
        for before, after in pairwise(tokens):
            is_unspaced_gap = after.kind != Kind.MARK and is_unspaced(before.text[-1])
            if (
                (after.before == " " or (not after.before and is_unspaced_gap))
                and has_words(target, rest.target_begin, before.end)
                and has_words(target, after.start, rest.target_end)
            ):
                yield before.end, after.start

    def _is_last(self, gap: Span, rest: Link) -> bool:
        return len(self._alignment.tokens_near(gap[1], _REACH, (gap[1], rest.target_end))) < _REACH

    def _cost(self, gap: Span, even: int, source_place: int, links: Sequence[Link]) -> float:
        target, (begin, end) = self._alignment.target, gap
        crossings = sum(
            (link.source_begin < source_place) != (link.target_begin < end) for link in links
        )
        parts_mark = target[end] in "-–—:;!?»%" or target[begin - 1] in "«„“("
        parts_word = begin == end and target[begin - 1].isalpha() and _is_ending(target, end)
        partings = parts_mark + parts_word + 2 * (begin in self._held or end in self._held)
        return crossings + abs(begin - even) / _LETTERS_PER_CROSSING + _COST_OF_PARTING * partings


def _is_ending(text: str, place: int) -> bool:
    """In Japanese a word begins where Hiragana gives way to another script."""
    return not ("ぁ" <= text[place - 1] <= "ゟ" and not "ぁ" <= text[place] <= "ゟ")
