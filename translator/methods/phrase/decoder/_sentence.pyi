from enum import IntEnum

MOST_WORDS: int
UNKNOWN_WORD: int

class Feature(IntEnum):
    """The members are listed in _sentence.pxd."""

    FEATURE_COUNT = ...
