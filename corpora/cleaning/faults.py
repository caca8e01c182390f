"""Why a pair should not be indexed."""

from collections.abc import Sequence
from statistics import median

from corpora.cleaning.profiles import FEWEST_PAIRS, Profiles, is_prose, plain_words
from corpora.pairs import Pair

EMPTY_SIDE = "empty side"
INVALID_TEXT = "invalid Unicode"
LENGTH_RATIO = "wild length ratio"
NO_COUNTERPART = "no counterpart in its block"
UNTRANSLATED = "untranslated copy"
WRONG_LANGUAGE = "wrong language"

_WILD_RATIO = 3
_LENGTH_SLACK = 20  # characters added to both sides, since short texts vary most


def is_storable(pair: Pair) -> bool:
    """Lone surrogates are not."""
    try:
        pair.first.encode()
        pair.second.encode()
    except UnicodeEncodeError:
        return False
    return True


class Inspector:
    """Judges the pairs of one corpus against a sample of it, and pairs that are `trusted`."""

    def __init__(self, sample: Sequence[Pair], trusted: Sequence[Pair], variants: bool) -> None:
        """`variants` of one language, such as en-US and en-GB, are judged by length alone."""
        self._variants = variants
        ratio = median(len(it.second) / len(it.first) for it in sample)
        self._scales = (max(1.0, ratio), max(1.0, 1 / ratio))
        if len(trusted) >= FEWEST_PAIRS:  # or many swapped rows would blur the two languages
            known = Profiles(trusted)
            sample = [
                it
                for it in sample
                if known.leaning(plain_words(it.first)) != 1
                and known.leaning(plain_words(it.second)) != 0
            ]
        self._profiles = Profiles([*trusted, *sample])

    def fault(self, pair: Pair) -> str | None:
        first, second = pair.first, pair.second
        one = len(first) * self._scales[0] + _LENGTH_SLACK
        other = len(second) * self._scales[1] + _LENGTH_SLACK
        if one > _WILD_RATIO * other or other > _WILD_RATIO * one:
            shorter = first if one < other else second
            if not (shorter.isupper() and " " not in shorter):  # an acronym and its expansion
                return LENGTH_RATIO
        if self._variants:
            return None
        if first == second:
            return UNTRANSLATED if is_prose(first) else None
        is_foreign = self._profiles.is_foreign
        return WRONG_LANGUAGE if is_foreign(first, 0) or is_foreign(second, 1) else None
