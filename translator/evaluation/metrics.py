"""The measures that sacreBLEU lacks."""

from collections.abc import Sequence

from rapidfuzz.distance import Levenshtein

from corpora.tokens import tokenize


def word_error_rate(outputs: Sequence[str], references: Sequence[str]) -> float:
    """Word edits for each word of the references: 0 is perfect, and long output can pass 1.

    Words are the index's tokens, so a punctuation mark is one, and case is ignored.
    """
    edits = length = 0
    for output, reference in zip(outputs, references, strict=True):
        wanted = _words(reference)
        edits += Levenshtein.distance(_words(output), wanted)
        length += len(wanted)
    return edits / max(length, 1)


def _words(text: str) -> list[str]:
    return [token.key for token in tokenize(text)]
