"""How alike two languages are in their letters (Nicholas 2020)."""

from collections import Counter
from collections.abc import Mapping
from itertools import pairwise
from math import hypot
from unicodedata import category

from corpora.tokens import strip_accents


def similarity(words_a: Mapping[str, int], words_b: Mapping[str, int], pairs: bool) -> float:
    """1 - RMSE(a, b) / RMSE(a, 0), which is not symmetric. Unlike scripts fall below 0: give 0."""
    a, b = _letter_shares(words_a, pairs), _letter_shares(words_b, pairs)
    if not a or not b:
        return 0.0
    # Both means are over the same letters, so their number cancels.
    error = hypot(*(a.get(unit, 0) - b.get(unit, 0) for unit in sorted(a | b)))
    return max(0.0, 1 - error / hypot(*a.values()))


def _letter_shares(words: Mapping[str, int], pairs: bool) -> dict[str, float]:
    counts: Counter[str] = Counter()
    for word, count in words.items():
        plain = strip_accents(word)
        for unit in map("".join, pairwise(plain)) if pairs else plain:
            if all(category(letter)[0] in "LM" for letter in unit):  # Indic vowels are marks
                counts[unit] += count
    total = counts.total()
    return {unit: count / total for unit, count in counts.items()}
