"""The decoder's answers."""

from typing import NamedTuple

# A word's id (None to copy its source word), its shape, and the position of its source word.
# A plain tuple, since there is one for every word.
OutputWord = tuple[int | None, int, int | None]


class Step(NamedTuple):
    """One phrase of a translation."""

    begin: int  # in the source
    end: int
    length: int  # of its translation
    pair: int | None  # the stored pair that it came from
    probability: float
    guessed: bool
    lost: int  # a bit for each of its source words that it leaves out
    added: int  # and for each of its own words that translates nothing


class Outlook(NamedTuple):
    """What the search says about its best path."""

    similarity: float  # of the nearest stored sentence
    agreement: float  # the share of its word pairs that the next best have too
    margin: float  # of its score over theirs
    is_excerpt: bool  # a fragment, where the nearest stored pairs are sentences
    features: list[float]


class Path(NamedTuple):
    """A whole translation."""

    score: float
    words: list[OutputWord]
    steps: list[Step]
