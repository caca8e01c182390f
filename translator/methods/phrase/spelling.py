"""Writing words out as the target corpus does: odd capitals, quotation marks, apostrophes."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from corpora.tokens import OPENING_QUOTE, Case, Kind, Token, apply_case, tokenize
from indexer.reading import CASE_BITS, SPACED
from indexer.snapshot import Snapshot
from translator.methods.caching import cached
from translator.methods.phrase.numbers import NumberStyle
from translator.methods.phrase.paths import OutputWord

_CACHED_WORDS = 50_000
_SAMPLE = 32
_VOTERS = 5
_SAMPLED_TEXTS = 300


class Speller:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._vocabulary = snapshot.vocabularies[side]
        self._numbers = NumberStyle(snapshot, 1 - side)
        self._spelled = cached(self._spell, _CACHED_WORDS)

    def write(self, words: Sequence[OutputWord], tokens: Sequence[Token]) -> list[str]:
        """Each word with the space before it."""
        pieces = []
        space_after = ""
        for word, shape, source in words:
            case = shape & CASE_BITS
            token = None if source is None else tokens[source]
            if word is None:
                assert token
                text, space, next_space = token.text, " ", ""
                if token.kind == Kind.NUMBER:
                    text = self._numbers.convert(text)
                elif token.kind == Kind.WORD and case != token.case:
                    text = apply_case(text, Case(case))
            else:
                text, space, next_space = self._spelled(word, case)
                if token and token.case == Case.MIXED and token.key == self._vocabulary[word]:
                    text = token.text
            pieces.append((space_after or space) + text if shape & SPACED else text)
            space_after = next_space
        return pieces

    def _spell(self, word: int, case: int) -> tuple[str, str, str]:
        """The text, the kind of space to put before it, and any special kind to put after it."""
        key = self._vocabulary[word]
        if self._vocabulary.kinds[min(word, len(self._vocabulary) - 1)] == Kind.MARK and key:
            stored = self._stored_tokens(word, Case.LOWER)
            text = _commonest([token.text for token, _ in stored], key)
            before = _commonest(
                [token.before for token, _ in stored if len(token.before) == 1], " "
            )
            after = [following for _, following in stored if len(following) == 1]
            opening = _commonest(after, "") if key == OPENING_QUOTE else ""
            return text, _inline(before), _inline(opening)
        if case == Case.MIXED and key:
            return _commonest([it.text for it, _ in self._stored_tokens(word, case)], key), " ", ""
        text = apply_case(key, Case(case))
        return text.replace("'", self._apostrophe) if "'" in text else text, " ", ""

    def _stored_tokens(self, word: int, case: int) -> list[tuple[Token, str]]:
        """A few occurrences of a word in a case, each with the space that follows it."""
        places = [
            (segment, position, pair)
            for hits in self._snapshot.hits(self._side, [word], _SAMPLE)
            for segment in [self._snapshot.segments[hits.segment]]
            for position, pair in zip(hits.positions.tolist(), hits.pairs.tolist(), strict=True)
            if (segment.sides[self._side].shapes[position : position + 1] & CASE_BITS == case).any()
        ]
        found = []
        for segment, position, pair in places[:: max(1, len(places) // _VOTERS)]:
            tokens = tokenize(segment.texts[pair][self._side])
            at = position - segment.sides[self._side].sentence(pair)[0]
            if 0 <= at < len(tokens):
                found.append((tokens[at], tokens[at + 1].before if at + 1 < len(tokens) else ""))
        return found

    @cached_property
    def _apostrophe(self) -> str:
        segment = max(self._snapshot.segments, key=len)
        size = min(len(segment), _SAMPLED_TEXTS)
        # Three runs of neighbours, since a lone pair costs as much to unpack as its block.
        pairs = {
            (run * len(segment) // 3 + it) % len(segment) for run in range(3) for it in range(size)
        }
        text = "".join(segment.texts[pair][self._side] for pair in sorted(pairs))
        return "’" if text.count("’") > text.count("'") else "'"


def _commonest(texts: list[str], default: str) -> str:
    return Counter(texts).most_common(1)[0][0] if texts else default


def _inline(space: str) -> str:
    """No-break spaces are part of a language's punctuation. Tabs and line ends are not."""
    return space if space in ("", "\u00a0", "\u202f", "\u2009") else " "
