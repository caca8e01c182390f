"""What the two languages of a corpus look like, learnt from a sample of its pairs."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import chain

from corpora.pairs import Pair

FEWEST_PAIRS = 50  # from fewer, nothing can be learnt

_UNSPACED = "\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff"
_WORD = re.compile(rf"[{_UNSPACED}]|[^\W\d_](?:[^\W{_UNSPACED}]|[\u0300-\u036f\u0900-\u0dff])*")
_UNSPACED_LETTER = re.compile(f"[{_UNSPACED}]")
_SHORTEST_FOREIGN_TEXT = 15
_FEWEST_PROSE_WORDS = 5
_TECHNICAL = re.compile(r"[/\\_=<>{}@]|\w\.\w")
_MOST_HALLMARKS = 40
_MOST_CHARACTERS = 400  # of one text
_MOST_MARKERS = 400
_FEWEST_MARKER_USES = 3
_MARKER_ODDS = 4
_FEWEST_FOREIGN_MARKERS = 3
_FEWEST_STRANGE_TRIGRAMS = 10
_STRANGE_SHARE = 0.35
_USUAL_STRANGE_SHARE = 0.06


def plain_words(text: str) -> list[str]:
    """The words without capitals: names say nothing of a text's language."""
    return [word for word in _WORD.findall(text, 0, _MOST_CHARACTERS) if word == word.lower()]


def is_prose(text: str) -> bool:
    """Whether it is surely running text, not a name, a title, a term or a line of code."""
    chunks = text[:_MOST_CHARACTERS].split()
    if len(chunks) <= 2:
        return len(_UNSPACED_LETTER.findall(text, 0, _MOST_CHARACTERS)) >= 20
    plain = sum(it == it.lower() and bool(_WORD.fullmatch(it.rstrip(".,?!"))) for it in chunks)
    return plain >= _FEWEST_PROSE_WORDS and plain >= 0.7 * len(chunks)


class Profiles:
    """A side's `markers` are its frequent words that the other side seldom has."""

    def __init__(self, sample: Sequence[Pair]) -> None:
        self._words = (
            [plain_words(it.first) for it in sample],
            [plain_words(it.second) for it in sample],
        )
        first, second = (Counter(chain.from_iterable(side)) for side in self._words)
        self.markers = (_markers(first, second), _markers(second, first))
        self._vocabularies = (first, second)
        self._hallmarks = (_hallmarks(first, self.markers[0]), _hallmarks(second, self.markers[1]))

    def leaning(self, words: Iterable[str]) -> int | None:
        """The side whose markers clearly prevail among some words."""
        distinct = set(words)
        first, second = (len(distinct & markers) for markers in self.markers)
        if first > _MARKER_ODDS * second:
            return 0
        return 1 if second > _MARKER_ODDS * first else None

    def is_foreign(self, text: str, side: int) -> bool:
        """Whether a text is surely in the other side's language, or in a third one."""
        # Nearly every text clears itself at a glance, which keeps indexing fast.
        if self._hallmarks[side](text) or len(text) < _SHORTEST_FOREIGN_TEXT:
            return False
        chunks = text[:_MOST_CHARACTERS].split()
        if len(self.markers[side].intersection(chunks)) > len(chunks) // 8:
            return False
        if 1 < len(chunks) < _FEWEST_PROSE_WORDS and self.markers[1 - side].isdisjoint(chunks):
            return False
        words = plain_words(text)
        leaning = self.leaning(words)
        if leaning == 1 - side:
            foreign = len(self.markers[leaning].intersection(words))
            return foreign >= max(_FEWEST_FOREIGN_MARKERS, len(set(words)) / 3)
        if len(self.markers[side].intersection(words)) > 1:
            return False
        if len(words) < _FEWEST_PROSE_WORDS or _TECHNICAL.search(text, 0, _MOST_CHARACTERS):
            return False
        known, trigrams = self._spellings[side], _trigrams(words)
        least = max(_FEWEST_STRANGE_TRIGRAMS, _STRANGE_SHARE * len(trigrams))
        return known is not None and len(trigrams - known) >= least

    @cached_property
    def _spellings(self) -> list[set[str] | None]:
        """Each side's letter trigrams, if half of the sample foretells those of the other half."""
        spellings: list[set[str] | None] = []
        for texts, vocabulary in zip(self._words, self._vocabularies, strict=True):
            half = len(texts) // 2
            known = _trigrams(set(chain.from_iterable(texts[:half])))
            tried = [_trigrams(words) for words in texts[half :: max(1, half // 200)]]
            strange = sum(len(it - known) for it in tried)
            foretold = strange < _USUAL_STRANGE_SHARE * sum(map(len, tried))
            spellings.append(_trigrams(vocabulary) if foretold else None)
        return spellings


def _markers(own: Counter[str], other: Counter[str]) -> frozenset[str]:
    return frozenset(
        word
        for word, count in own.most_common(_MOST_MARKERS)
        if count >= _FEWEST_MARKER_USES and count > _MARKER_ODDS * other[word]
    )


def _hallmarks(uses: Counter[str], markers: frozenset[str]) -> Callable[[str], object]:
    """A search for the commonest markers, but for short ones, which many languages share."""
    common = [word for word, _ in uses.most_common(_MOST_HALLMARKS) if word in markers]
    if characters := "".join(word for word in common if _UNSPACED_LETTER.match(word)):
        return re.compile(f"[{characters}]").search
    return re.compile(f" (?:{'|'.join(it for it in common if len(it) > 2) or '(?!)'}) ").search


def _trigrams(words: Iterable[str]) -> set[str]:
    padded = (f" {word} " for word in words)
    return {word[at : at + 3] for word in padded for at in range(len(word) - 2)}
