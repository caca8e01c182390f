"""Assembles the kernels into a model that starts from the links already known."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from indexer.links import settings
from indexer.links._jumps import Jumps
from indexer.links._lexicon import Level, Margin
from indexer.links._linker import Linker, Side
from indexer.links._spelling import Spelling
from indexer.links.sides import NO_WORD, LinkCounts, LinkSide
from indexer.links.vocabulary import Vocabulary, describe


class _KnownSide(NamedTuple):
    words: NDArray[np.uint32]  # for each known count, the renumbered word; NO_WORD if not in use
    seen: NDArray[np.float64]
    linked: NDArray[np.float64]
    tokens: float


def build_linker(
    first: LinkSide,
    second: LinkSide,
    known: LinkCounts | None,
    partners: tuple[NDArray[np.uint8], NDArray[np.uint8]],
) -> Linker:
    """A linker that writes its links into `partners`."""
    spellings: dict[str, int] = {}
    large = len(first.tokens) + len(second.tokens) >= settings.LARGE_CORPUS_TOKENS
    levels = settings.LARGE_CORPUS_LEVELS if large else settings.SMALL_CORPUS_LEVELS
    one, other = describe(first, levels, spellings), describe(second, levels, spellings)
    if known is None:
        known = LinkCounts(*np.zeros((3, 0), np.uint32))
    return Linker(
        Side(one, partners[0], _jumps(one)),
        Side(other, partners[1], _jumps(other)),
        _lexicon(one, other, levels, known),
        Spelling(one, other, settings),
        settings,
    )


def _jumps(vocabulary: Vocabulary) -> Jumps:
    return Jumps(
        len(vocabulary.ids),
        settings.CORPUS_JUMP_PRIOR,
        settings.WORD_JUMP_PRIOR,
        settings.JUMP_SMOOTHING,
    )


def _lexicon(
    first: Vocabulary, second: Vocabulary, levels: settings.Levels, known: LinkCounts
) -> Level:
    one = _known_side(first, known.first, known.second, known.count)
    other = _known_side(second, known.second, known.first, known.count)
    in_use = (one.words != NO_WORD) & (other.words != NO_WORD)
    links = one.words[in_use], other.words[in_use], known.count[in_use].astype(np.float32)

    def level(depth: int, coarser: Level | None) -> Level:
        made = Level(
            Margin(first.classes[depth], one.seen, one.linked, one.tokens),
            Margin(second.classes[depth], other.seen, other.linked, other.tokens),
            coarser,
            levels[depth][1],
            settings,
        )
        made.preload(*links)
        return made

    coarser = None
    for depth in range(len(levels) - 1, 0, -1):
        coarser = level(depth, coarser)
    return level(0, coarser)


def _known_side(
    vocabulary: Vocabulary,
    ids: NDArray[np.uint32],
    partners: NDArray[np.uint32],
    counts: NDArray[np.uint32],
) -> _KnownSide:
    size, beyond = len(vocabulary.ids), int(vocabulary.ids[-1]) + 1
    renumbered = np.full(beyond + 1, NO_WORD, np.uint32)
    renumbered[vocabulary.ids] = np.arange(size)
    words = renumbered[np.minimum(ids, beyond)]
    return _KnownSide(
        words,
        seen=np.bincount(words, counts, size).astype(np.float64),
        linked=np.bincount(words, counts * (partners != NO_WORD), size).astype(np.float64),
        tokens=float(counts[ids != NO_WORD].sum()),
    )
