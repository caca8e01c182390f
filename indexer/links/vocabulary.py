"""Renumbers the words that occur, and describes each by its prefixes and spelling."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corpora.tokens import LITERALS, Kind, strip_accents, tokenize
from indexer.links.settings import Levels
from indexer.links.sides import ANY_CODE, ANY_NUMBER, FIRST_WORD, NO_WORD, LinkSide

_SPELT_LETTERS = 10  # endings say little about cognates
_LEAST_SPELT_LETTERS = 3
_CLASSES = {Kind.NUMBER: ANY_NUMBER, Kind.CODE: ANY_CODE}
_GOLDEN_RATIO = np.uint64(0x9E3779B97F4A7C15)


class Vocabulary(NamedTuple):
    """A side for the kernels. `tokens` index the last axis of the three arrays after `starts`."""

    tokens: NDArray[np.uint32]
    starts: NDArray[np.uint32]
    classes: NDArray[np.uint32]  # a row for each level: the ids that are counted
    spellings: NDArray[np.uint32]  # equal, across the two sides, for words spelt the same
    letter_pairs: NDArray[np.uint64]  # a set of hashed letter pairs
    ids: NDArray[np.uint32]  # the caller's ids, ascending


def describe(side: LinkSide, levels: Levels, spellings: dict[str, int]) -> Vocabulary:
    """`spellings` numbers the spellings of both sides, and grows."""
    occurs = np.zeros(max(int(side.tokens.max()) + 1, FIRST_WORD), np.bool_)
    occurs[side.tokens] = occurs[:FIRST_WORD] = True
    ids = np.flatnonzero(occurs).astype(np.uint32)
    renumbered = np.zeros(len(occurs), np.uint32)
    renumbered[ids] = np.arange(len(ids))

    keys = [side.words[word] for word in ids[FIRST_WORD:].tolist()]
    literals = [NO_WORD, ANY_NUMBER, ANY_CODE, *_literal_classes(side, ids[FIRST_WORD:], keys)]
    keys = [""] * FIRST_WORD + keys
    plain = [
        _digits(key) if literal == ANY_NUMBER else strip_accents(key)
        for key, literal in zip(keys, literals, strict=True)
    ]
    classes = np.array([_prefix_ids(keys, length) for length, _ in levels], np.uint32)
    collapsed = np.array(literals, np.uint32)
    return Vocabulary(
        tokens=renumbered[side.tokens],
        starts=np.ascontiguousarray(side.starts, np.uint32),
        classes=np.where(collapsed != NO_WORD, collapsed, classes),
        spellings=np.array([spellings.setdefault(key, len(spellings)) for key in plain], np.uint32),
        letter_pairs=np.where(collapsed != NO_WORD, np.uint64(0), _letter_pairs(plain)),
        ids=ids,
    )


def _literal_classes(side: LinkSide, ids: NDArray[np.uint32], keys: list[str]) -> list[int]:
    """An index's vocabulary knows what its own tokeniser made of each key."""
    kinds = getattr(side.words, "kinds", None)
    if kinds is None:
        return list(map(literal_class, keys))
    return [_CLASSES.get(kind, NO_WORD) for kind in kinds[ids].tolist()]


def literal_class(key: str) -> int:
    """ANY_NUMBER or ANY_CODE for a key that is copied and not translated, else NO_WORD."""
    if key.isalpha() or len(key.split()) != 1:
        return NO_WORD
    # Folding hides placeholders that are known by their capitals, such as %PRODUCTNAME.
    for text in (key, key.upper()):
        token, *others = tokenize(text)
        if not others and token.kind in LITERALS:
            return _CLASSES[token.kind]
    return NO_WORD


def _digits(number: str) -> str:
    """1,500.5, 1.500,5 and ১৫০০.৫ are spelt the same, and so are 3rd and 3e."""
    return "".join(str(int(character)) for character in number if character.isdecimal())


def _prefix_ids(keys: list[str], length: int | None) -> list[int]:
    if length is None:
        return list(range(len(keys)))
    ids: dict[str, int] = {}
    prefixes = (key[:length] for key in keys[FIRST_WORD:])
    return [*range(FIRST_WORD), *(ids.setdefault(key, FIRST_WORD + len(ids)) for key in prefixes)]


def _letter_pairs(keys: list[str]) -> NDArray[np.uint64]:
    width = _SPELT_LETTERS + 1
    text = np.array([" " + key[:_SPELT_LETTERS] for key in keys], f"U{width}")
    letters = text.view(np.uint32).reshape(-1, width)
    bits = np.zeros(len(keys), np.uint64)
    for before, letter in zip(letters.T[:-1], letters.T[1:], strict=True):
        mixed = (before.astype(np.uint64) * np.uint64(65599) + letter) * _GOLDEN_RATIO
        bits |= (letter != 0).astype(np.uint64) << (mixed >> np.uint64(58))
    bits[letters[:, _LEAST_SPELT_LETTERS] == 0] = 0
    return bits
