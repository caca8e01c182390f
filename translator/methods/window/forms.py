"""How the corpus cases and spaces each of its words."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from corpora.tokens import Case, Kind, apply_case, tokenize
from indexer.reading import CASE_BITS, SEPARATOR, SPACED
from indexer.snapshot import Snapshot

_SAMPLE = 40
_CACHED_WORDS = 50_000
_LONGEST_TEXT_READ = 2_000  # tokens


class Form(NamedTuple):
    """How a token is written. None leaves the space to its neighbour."""

    text: str
    space_before: bool | None = None
    space_after: bool | None = None


class Forms:
    """The usual form of each word of one side, by a vote among some of its occurrences."""

    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._form = lru_cache(_CACHED_WORDS)(partial(_usual_form, snapshot, side))

    def of(self, words: Iterable[int]) -> list[Form]:
        return [self._form(word) for word in words]


def _usual_form(snapshot: Snapshot, side: int, word: int) -> Form:
    vocabulary = snapshot.vocabularies[side]
    cases: Counter[int] = Counter()
    before: list[int] = []
    after: list[int] = []
    examples: dict[int, tuple[int, int]] = {}
    for hits in snapshot.hits(side, [word], _SAMPLE) if word < len(vocabulary) else ():
        stored = snapshot.segments[hits.segment].sides[side]
        positions = hits.positions.astype(np.intp)
        neighbours = stored.tokens.take(np.concatenate((positions - 1, positions + 1)))
        # The first word's capital and the space beside a mark say nothing about this word.
        telling = (vocabulary.kinds.take(neighbours, mode="clip") != Kind.MARK.value).reshape(2, -1)
        shapes = stored.shapes.take(positions, mode="clip")
        before += (shapes[telling[0]] & SPACED).tolist()
        after += (stored.shapes.take(positions[telling[1]] + 1, mode="clip") & SPACED).tolist()
        own_cases = (shapes & CASE_BITS).tolist()
        for case, previous, position in zip(
            own_cases, neighbours.data, positions.data, strict=False
        ):
            if case != Case.TITLE or previous != SEPARATOR:
                cases[case] += 1
                examples.setdefault(case, (hits.segment, position))
    key = vocabulary[word]
    case = max(sorted(cases), key=cases.__getitem__, default=Case.LOWER)
    text = apply_case(key, Case(case))
    if case in examples and (case == Case.MIXED or not key.isalnum()):
        text = _as_stored(snapshot, side, *examples[case]) or text
    return Form(text, _majority(before), _majority(after))


def _majority(spaces: list[int]) -> bool | None:
    return 2 * spaces.count(0) <= len(spaces) if spaces else None


def _as_stored(snapshot: Snapshot, side: int, segment: int, position: int) -> str:
    """A key has lost mixed case and the style of quotes and apostrophes. The text has them."""
    stored = snapshot.segments[segment]
    pair = int(stored.sides[side].pairs_at(np.array([position], np.uint32))[0])
    begin, end = stored.sides[side].sentence(pair)
    tokens = tokenize(stored.texts[pair][side]) if end - begin <= _LONGEST_TEXT_READ else []
    return tokens[position - begin].text if 0 <= position - begin < len(tokens) else ""
