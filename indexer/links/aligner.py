"""The aligner's entry points: token arrays or plain text in, links out."""

from array import array
from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from indexer.links.settings import INFORMED_LINKS_PER_TOKEN
from indexer.links.sides import (
    FIRST_WORD,
    NO_WORD,
    LinkCounts,
    LinkSide,
    check_input,
)
from indexer.store.columns import UNLINKED

Links = tuple[NDArray[np.uint8], NDArray[np.uint8]]


def link_words(
    first: LinkSide,
    second: LinkSide,
    *,
    known: LinkCounts | None = None,
    earlier: Links | None = None,
    passes: float | None = None,
    jobs: int = 1,
) -> Links:
    """For each token of each side, its partner's position in the other sentence, or UNLINKED.

    A pair's links are the union of both sides' entries: see `link_pairs`. Training may go on from
    `earlier` links, if `known` counts them. By default, smaller corpora get more `passes`.
    """
    # Readers of links import this package too, and need neither the kernels nor the tokeniser.
    from indexer.links.model import build_linker
    from indexer.links.training import count_cells, train

    check_input(first, second, known)
    one, other = (
        earlier[at].copy() if earlier else np.full(len(side.tokens), UNLINKED, np.uint8)
        for at, side in enumerate((first, second))
    )
    linker, cells = build_linker(first, second, known, (one, other)), count_cells(first, second)
    if earlier:
        linker.resume(np.flatnonzero(cells))
    known_links = 0 if known is None else int(known.count.sum())
    informed = bool(earlier) or known_links >= INFORMED_LINKS_PER_TOKEN * len(first.tokens)
    train(linker, cells, informed=informed, passes=passes, jobs=jobs)
    return one, other


def link_pairs(
    first_links: NDArray[np.uint8], second_links: NDArray[np.uint8]
) -> list[tuple[int, int]]:
    """The sorted i-j links of one pair, from its two slices of `link_words`' result."""
    links = {(i, j) for i, j in enumerate(first_links.tolist()) if j != UNLINKED}
    links.update((i, j) for j, i in enumerate(second_links.tolist()) if i != UNLINKED)
    return sorted(links)


def align_words(
    pairs: Iterable[tuple[str, str]], *, jobs: int = 1
) -> Iterator[list[tuple[int, int]]]:
    """The links of each pair, over tokens split at white space. Reads all pairs first."""
    builders = _SideBuilder(), _SideBuilder()
    for pair in pairs:
        for builder, sentence in zip(builders, pair, strict=True):
            builder.add(sentence)
    first, second = (builder.side() for builder in builders)
    first_links, second_links = link_words(first, second, jobs=jobs)
    for at in range(len(first.starts) - 1):
        yield link_pairs(
            first_links[first.starts[at] : first.starts[at + 1] - 1],
            second_links[second.starts[at] : second.starts[at + 1] - 1],
        )


class _SideBuilder(dict[str, int]):
    """Maps a token as written to the id of its folded key."""

    def __init__(self) -> None:
        from corpora.tokens import fold

        self._fold = fold
        self._ids: dict[str, int] = {}
        self._tokens = array("I", [NO_WORD])
        self._starts = array("I", [1])

    def __missing__(self, token: str) -> int:
        word = self[token] = self._ids.setdefault(self._fold(token), FIRST_WORD + len(self._ids))
        return word

    def add(self, sentence: str) -> None:
        self._tokens.extend(map(self.__getitem__, sentence.split()))
        self._tokens.append(NO_WORD)
        self._starts.append(len(self._tokens))

    def side(self) -> LinkSide:
        words = [""] * FIRST_WORD + list(self._ids)
        return LinkSide(np.array(self._tokens, np.uint32), np.array(self._starts, np.uint32), words)
