"""Exports the features and limits that _sentence.pxd declares."""

MOST_WORDS = LONGEST_SENTENCE
UNKNOWN_WORD = UNKNOWN
MOST_FRAGMENT_WORDS = LONGEST_FRAGMENT
