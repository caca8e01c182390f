"""Names that are also common words, as in "Mr. Brown" and "Bill Gates"."""

from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from functools import cached_property
from itertools import groupby, starmap

import numpy as np
from numpy.typing import NDArray

from corpora.honorifics import honorifics
from corpora.tokens import LOWER, TITLE, WORD, Case, Token
from indexer.reading import CASE_BITS, U32, UNLINKED, Segment
from indexer.snapshot import Snapshot
from translator.methods.caching import cached

_CACHED_WORDS = 20_000
_WORD_SAMPLE = 24
_CORPUS_SAMPLE = 60_000  # tokens, among which
_CAPITALS_SAMPLE = 150  # are read
_LEAST_CAPITALS = 2  # from which a word's own occurrences decide
_LONGEST_ENDING = 2
_LONGEST_CODE = 2


class _Use(Enum):
    """Of a word inside the corpus's sentences."""

    UNKNOWN = auto()
    NAME = auto()  # it mostly has a capital, and is copied
    TERM = auto()  # it is translated even with a capital
    ALSO_NAME = auto()  # a common word that is copied when it has a capital
    COMMON = auto()  # and one that is not seen with a capital


class Names:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._vocabulary = snapshot.vocabularies[side]
        self._honorifics = honorifics(snapshot.languages[side])
        self._use = cached(self._look_up, _CACHED_WORDS)

    def find(self, tokens: Sequence[Token]) -> set[int]:
        """The positions of the known words to copy, in a sentence whose capitals mean something."""
        capitals = [
            at
            for at, token in enumerate(tokens)
            if token.case == TITLE and token.kind == WORD and len(token.key) > 1
            if token.key not in self._honorifics
        ]
        names = {place for at in capitals for place in self._initials(tokens, at)}
        names.update(at for at in range(1, len(tokens)) if self._is_letter_code(tokens, at))
        for _, group in groupby(enumerate(capitals), lambda pair: pair[1] - pair[0]):
            run = [at for _, at in group]
            titled = self._follows_honorific(tokens, run[0]) or run[0] - 1 in names
            opens = not titled and (not run[0] or tokens[run[0] - 1].kind != WORD)
            if opens and len(run) == 1:
                continue
            uses = [self._use(tokens[at].key) for at in run]
            names |= {at for at, use in zip(run, uses, strict=True) if use == _Use.ALSO_NAME}
            if _Use.COMMON in uses[opens:] and (titled or self._is_name(tokens, run, uses[opens:])):
                names |= {at for at in run[opens:] if uses[at - run[0]] == _Use.COMMON}
        return names

    def honorific_dots(self, tokens: Sequence[Token]) -> list[int]:
        return [
            at
            for at in range(1, len(tokens) - 1)
            if tokens[at].key == "." and tokens[at - 1].key in self._honorifics
            if tokens[at - 1].case == tokens[at + 1].case == TITLE
        ]

    def _is_letter_code(self, tokens: Sequence[Token], at: int) -> bool:
        """As in "vitamin A" and "(DE)". A longer word in capitals may just be stressed."""
        token = tokens[at]
        if not token.case or len(token.key) > _LONGEST_CODE or not token.text.isupper():
            return False
        before, after = tokens[at - 1], tokens[at + 1 : at + 2]
        if before.kind == WORD:
            alone = not any(other.case == Case.UPPER for other in (before, *after))
        else:
            alone = before.key == "(" and [other.key for other in after] == [")"]
        return alone and self._use(token.key) in (_Use.COMMON, _Use.ALSO_NAME)

    def _initials(self, tokens: Sequence[Token], at: int) -> Iterator[int]:
        """Those before a name, with their dots. "A." is no article there."""
        while at > 1 and tokens[at - 1].key == "." and not tokens[at - 1].before:
            at -= 2
            letter = tokens[at]
            if len(letter.text) > 1 or not letter.text.isupper() or letter.key in self._honorifics:
                return
            yield from (at, at + 1)

    def _follows_honorific(self, tokens: Sequence[Token], at: int) -> bool:
        at -= at > 1 and tokens[at - 1].key == "."
        return at > 0 and tokens[at - 1].key in self._honorifics

    def _is_name(self, tokens: Sequence[Token], run: list[int], uses: list[_Use]) -> bool:
        """A law gives capitals to its terms, and a novel to its people."""
        if _Use.TERM in uses or (run[0] > 0 and tokens[run[0] - 1].key == self._commonest_word):
            return False  # the commonest word is mostly an article
        return any(use != _Use.COMMON for use in uses) or self._copy_rate > 0.5

    def _look_up(self, key: str) -> _Use:
        word = self._vocabulary.id_of(key)
        seen, copies = 0, []
        for hits in self._snapshot.hits(self._side, [word], _WORD_SAMPLE) if word else ():
            segment = self._snapshot.segments[hits.segment]
            inner = self._inner(segment, hits.positions)
            seen += len(inner)
            copies += [_is_copy(key, other) for _, other in self._capitalised(segment, inner)]
        if not seen:
            return _Use.COMMON if word else _Use.UNKNOWN
        copied = 2 * sum(copies) > len(copies)
        if 2 * len(copies) > seen:
            return _Use.NAME if copied else _Use.TERM
        if copied:
            return _Use.ALSO_NAME
        return _Use.TERM if len(copies) >= _LEAST_CAPITALS else _Use.COMMON

    @cached_property
    def _copy_rate(self) -> float:
        """Of the capitalised words inside sentences."""
        segment = max(self._snapshot.segments, key=len)
        inner = self._inner(segment, self._spread(segment))
        copies = list(starmap(_is_copy, self._capitalised(segment, inner, _CAPITALS_SAMPLE)))
        return sum(copies) / max(len(copies), 1)

    @cached_property
    def _commonest_word(self) -> str:
        segment = max(self._snapshot.segments, key=len)
        words = segment.sides[self._side].tokens.take(self._spread(segment))
        words = words[self._vocabulary.kinds.take(words, mode="clip") == WORD]
        return self._vocabulary[int(np.bincount(words, minlength=1).argmax())]

    def _spread(self, segment: Segment) -> NDArray[np.intp]:
        size = len(segment.sides[self._side])
        return np.arange(1, size, 1 + size // _CORPUS_SAMPLE)

    def _inner(self, segment: Segment, positions: NDArray[np.intp] | U32) -> NDArray[np.intp]:
        """Those that follow a word or a bracket."""
        stored, places = segment.sides[self._side], positions.astype(np.intp)
        before = stored.tokens.take(np.maximum(places - 1, 0))
        after_word = self._vocabulary.kinds.take(before, mode="clip") == WORD
        return places.compress(after_word | (before == self._vocabulary.id_of("(")))

    def _capitalised(
        self, segment: Segment, positions: NDArray[np.intp], most: int = _WORD_SAMPLE
    ) -> Iterable[tuple[str, str]]:
        """The key of each that has a capital, and that of the word that it links to, if any."""
        own, other = segment.sides[self._side], segment.sides[1 - self._side]
        positions = positions[own.shapes.take(positions) & CASE_BITS != LOWER]
        positions = positions[:: 1 + len(positions) // (most + 1)]
        links = own.links[positions]
        partners = other.starts[own.pairs_at(positions.astype(np.uint32))] + links
        words = np.where(links == UNLINKED, 0, other.tokens.take(partners.clip(0, len(other) - 1)))
        vocabulary = self._snapshot.vocabularies[1 - self._side]
        keys = map(self._vocabulary.__getitem__, own.tokens.take(positions).tolist())
        return zip(keys, map(vocabulary.__getitem__, words.tolist()), strict=True)


def _is_copy(key: str, translation: str) -> bool:
    """A name may take an ending in either language."""
    shorter, longer = sorted((key, translation), key=len)
    return (
        bool(shorter)
        and longer.startswith(shorter)
        and len(longer) - len(shorter) <= _LONGEST_ENDING
    )
