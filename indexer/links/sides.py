"""What the aligner is given, and the checks that let its kernels trust it."""

from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from corpora.errors import LocutionError

NO_WORD = 0
ANY_NUMBER = 1
ANY_CODE = 2
FIRST_WORD = 3


class LinkError(LocutionError):
    """The arrays given to the aligner do not describe sentence pairs."""


class Words(Protocol):
    """The folded key of each id."""

    def __len__(self) -> int: ...

    def __getitem__(self, word: int, /) -> str: ...


class LinkSide(NamedTuple):
    """One language's sentences. Sentence i is `tokens[starts[i] : starts[i + 1] - 1]`."""

    tokens: NDArray[np.uint32]  # word ids, with NO_WORD before and after every sentence
    starts: NDArray[np.uint32]
    words: Words  # only the ids in `tokens` are read

    def lengths(self) -> NDArray[np.int64]:
        return (np.diff(self.starts.astype(np.int64)) - 1).astype(np.int64, copy=False)


class LinkCounts(NamedTuple):
    """How often two words were linked. NO_WORD as a partner counts the unlinked tokens.

    Every number is ANY_NUMBER here, and every placeholder ANY_CODE.
    """

    first: NDArray[np.uint32]
    second: NDArray[np.uint32]
    count: NDArray[np.uint32]  # type: ignore[assignment]  # hides tuple.count


def check_input(first: LinkSide, second: LinkSide, known: LinkCounts | None) -> None:
    if len(first.starts) != len(second.starts):
        raise LinkError("the two sides differ in their number of sentences: give whole pairs")
    for side in (first, second):
        starts = side.starts
        if not len(starts) or starts[0] != 1 or starts[-1] != len(side.tokens):
            raise LinkError("sentence starts must run from 1 to the number of tokens")
        if (side.lengths() < 0).any():
            raise LinkError("sentence starts must increase")
        reserved = np.count_nonzero(side.tokens < FIRST_WORD)
        if reserved != len(starts) or side.tokens[starts - 1].any():
            raise LinkError("id 0 must stand between sentences, and ids under 3 nowhere else")
        if side.tokens.max() >= max(len(side.words), 1):
            raise LinkError("a token's id lies outside the vocabulary: give the matching words")
    if known is not None and len({len(column) for column in known}) != 1:
        raise LinkError("the columns of the known link counts must have one length")
