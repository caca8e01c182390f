"""Refusing files whose two sides are not the languages that they are said to be."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from corpora.cleaning.profiles import FEWEST_PAIRS, Profiles, is_prose, plain_words
from corpora.errors import LanguageError
from corpora.pairs import Pair

_MOST_PAIRS = 300
_FEWEST_WITNESSES = 5
_NEARLY_ALL = 0.95
_COMMON_WORDS = 20
_OVERRIDE = "or pass --no-clean to index it as it is"


def check_sides(
    name: str, languages: tuple[str, str], sample: Sequence[Pair], trusted: Sequence[Pair]
) -> None:
    """Raise if the sample is swapped against the `trusted` pairs, or has one language twice."""
    sample = sample[:: len(sample) // _MOST_PAIRS + 1]
    firsts = [plain_words(it.first) for it in sample]
    seconds = [plain_words(it.second) for it in sample]
    twice = "the same language"
    if len(trusted) >= FEWEST_PAIRS:
        profiles = Profiles(trusted)
        first, second = _side_of(firsts, profiles), _side_of(seconds, profiles)
        if (first, second) == (1, 0):
            raise LanguageError(
                f"{name} has its languages swapped: the {languages[0]} side reads as "
                f"{languages[1]}, and the {languages[1]} side as {languages[0]}; "
                f"correct the names or --langs, {_OVERRIDE}"
            )
        if first is not None and first == second:
            raise _same_language(name, f"{twice} ({languages[first]})")
    if _are_copies(sample) or _are_unrelated_in_one_language(firsts, seconds):
        raise _same_language(name, twice)


def _same_language(name: str, language: str) -> LanguageError:
    return LanguageError(
        f"{name} has {language} on both sides; give a text and its translation, {_OVERRIDE}"
    )


def _side_of(texts: list[list[str]], profiles: Profiles) -> int | None:
    """The side that many different texts lean to, and next to none away from."""
    distinct = {tuple(words) for words in texts if len(words) > 1}
    votes = Counter(map(profiles.leaning, distinct))
    for side in (0, 1):
        least = max(_FEWEST_WITNESSES, len(distinct) / 2, _NEARLY_ALL * (votes[0] + votes[1]))
        evidence = profiles.markers[side].intersection(chain.from_iterable(distinct))
        if votes[side] >= least and len(evidence) >= _FEWEST_WITNESSES:
            return side
    return None


def _are_copies(sample: Sequence[Pair]) -> bool:
    copies = [it.first for it in sample if it.first == it.second]
    return (
        len(copies) >= _NEARLY_ALL * len(sample)
        and sum(map(is_prose, set(copies))) >= _FEWEST_WITNESSES
    )


def _are_unrelated_in_one_language(firsts: list[list[str]], seconds: list[list[str]]) -> bool:
    """Close languages share their common words too, but then each pair shares its own."""
    if sum(len(words) >= 4 for words in firsts) < FEWEST_PAIRS:
        return False
    first, second = (Counter(chain.from_iterable(side)) for side in (firsts, seconds))
    for own, other in ((first, second), (second, first)):
        common = own.most_common(_COMMON_WORDS)
        if sum(4 * other[word] * own.total() > uses * other.total() for word, uses in common) < (
            0.7 * _COMMON_WORDS
        ):
            return False
    half = len(seconds) // 2
    return _shared(firsts, seconds) < 1.5 * _shared(firsts, seconds[half:] + seconds[:half])


def _shared(firsts: list[list[str]], seconds: list[list[str]]) -> int:
    return sum(len(set(one) & set(other)) for one, other in zip(firsts, seconds, strict=True))
