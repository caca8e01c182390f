"""How the corpus changes the separators in a number, as from 1,5 to 1.5."""

import re
from collections import Counter, defaultdict
from functools import cached_property

from indexer.snapshot import Snapshot

_SEPARATED = re.compile(r"[0-9]+(?:[.,][0-9]+)+")
_SWAPPED = str.maketrans(".,", ",.")
_MOST_READ = 2000  # numbers for each first digit
_LEAST_VOTES = 3
_LEAST_MAJORITY = 3  # to one


class NumberStyle:
    def __init__(self, snapshot: Snapshot, source_side: int) -> None:
        self._source_words = snapshot.vocabularies[source_side]
        self._target_words = snapshot.vocabularies[1 - source_side]

    def convert(self, number: str) -> str:
        if _SEPARATED.fullmatch(number) and _shape(number) in self._swapped_shapes:
            return number.translate(_SWAPPED)
        return number

    @cached_property
    def _swapped_shapes(self) -> set[tuple[str, bool]]:
        """Each source number votes by which of its two spellings the other language has."""
        votes: defaultdict[tuple[str, bool], Counter[bool]] = defaultdict(Counter)
        for digit in "0123456789":
            for word in self._source_words.starting_with(digit)[:_MOST_READ].tolist():
                if _SEPARATED.fullmatch(number := self._source_words[word]):
                    kept, swapped = (
                        self._target_words.id_of(it) is not None
                        for it in (number, number.translate(_SWAPPED))
                    )
                    if kept != swapped:
                        votes[_shape(number)][swapped] += 1
        return {
            shape
            for shape, count in votes.items()
            if count[True] >= max(_LEAST_VOTES, _LEAST_MAJORITY * count[False])
        }


def _shape(number: str) -> tuple[str, bool]:
    """The separators, and whether the last could mark thousands."""
    return re.sub("[0-9]", "", number)[:2], number[-4:-3] in (".", ",")
