"""The inflections of a word: forms that are spelt alike and translated alike."""

from typing import NamedTuple

import numpy as np

from corpora.tokens import Kind, strip_accents
from indexer.reading import Column, Vocabulary
from translator.queries.glossary.sample import Ints

_STEM = 3  # letters, at least
_ENDING = 3  # letters, at most
_SLIGHT = 2  # letters that differ, in both words together
_MOST_HEADS = 30  # of families, with which a word is compared


class _Head(NamedTuple):
    """The commonest word of a family."""

    word: int
    key: str
    partner: str  # the key of its usual translation


def word_families(counts: Ints, partners: Ints, words: Vocabulary, others: Vocabulary) -> Ints:
    """For each of `words`, the commonest word of its family."""
    families = np.arange(len(words))
    by_stem: dict[str, list[_Head]] = {}
    linked = np.flatnonzero((partners > 0) & (words.kinds == Kind.WORD))
    for word in linked[np.argsort(-counts[linked], kind="stable")].tolist():
        key, partner = words[word], others[partners.item(word)]
        heads = by_stem.setdefault(partner[:_STEM], [])
        for head in heads:
            own = difference(key, head.key)
            theirs = None if own is None else difference(partner, head.partner)
            if own is not None and theirs is not None and min(own, theirs) <= _SLIGHT:
                families[word] = head.word
                break
        else:
            if len(heads) < _MOST_HEADS:
                heads.append(_Head(word, key, partner))
    return families


def difference(first: str, second: str) -> int | None:
    """How many letters two forms do not share, or None if they cannot be one word.

    Forms differ in their endings, or else in their first sound.
    """
    if first == second:
        return 0
    if first[:2] == second[:2]:
        stem = _shared_start(strip_accents(first), strip_accents(second))
        longest = max(len(first), len(second))
        fits = stem >= _STEM and longest - stem <= min(_ENDING + (stem > 2 * _STEM), stem - 1)
    elif first[-_STEM:] == second[-_STEM:]:
        stem = _shared_start(first[::-1], second[::-1])
        fits = len(first) + len(second) - 2 * stem <= _SLIGHT + 1
    else:
        return None
    return len(first) + len(second) - 2 * stem if fits else None


def _shared_start(first: str, second: str) -> int:
    unequal = (at for at, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(unequal, min(len(first), len(second)))


def usual_partners(columns: tuple[Column, Column], size: int, other_size: int) -> Ints:
    """The word that each word of the first column is most often linked to, or 0."""
    own, other = columns
    positions = own.partners(other)
    linked = positions > 0
    keys = own.words[linked].astype(np.int64) * other_size + other.words[positions[linked]]
    pairs, counts = np.unique(keys, return_counts=True)
    pairs = pairs[np.lexsort((-counts, pairs // other_size))]
    words, firsts = np.unique(pairs // other_size, return_index=True)
    partners = np.zeros(size, np.intp)
    partners[words] = pairs[firsts] % other_size
    return partners
