"""What the corpus shows about the words of one language, where their spelling leaves a doubt."""

from collections.abc import Sequence
from functools import cached_property

from corpora.tokens import LITERALS, Kind
from indexer.reading import SEPARATOR
from indexer.snapshot import Snapshot
from translator.methods.caching import cached
from translator.methods.truecasing import Truecaser

_CACHED_WORDS = 10_000
_STOPS = ("", ".", "?", "!")
_CLOSERS = ("", '"', ")")
_LEAST_OCCURRENCES = 5  # before a word's absence from the ends of sentences means anything
_SELDOM = 0.02


class Usage:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self.language = snapshot.languages[side]
        self._snapshot = snapshot
        self._side = side
        self._tokenizer = snapshot.tokenizers[side]
        self._vocabulary = snapshot.vocabularies[side]
        self._truecaser = Truecaser(snapshot, side)
        self.seldom_ends = cached(self._seldom_ends, _CACHED_WORDS)
        self.is_abbreviation = cached(self._is_abbreviation, _CACHED_WORDS)
        self.is_common_word = cached(self._is_common_word, _CACHED_WORDS)

    @cached_property
    def counterpart(self) -> "Usage":
        """That of the index's other language."""
        return Usage(self._snapshot, 1 - self._side)

    def count(self, text: str, *, first: bool = False, last: bool = False) -> int:
        """How often a text occurs, or begins or ends a stored one. All numbers count as one."""
        words = self._ids(text, literally=False)
        if not words:
            return 0
        return self._snapshot.view.count(self._side, _anchored(words, first, last))

    def translations(self, text: str, limit: int) -> list[str]:
        """Those of a few stored texts that hold this one, with these very numbers."""
        words, snapshot = self._ids(text, literally=True), self._snapshot
        pairs = (
            snapshot.pair(snapshot.first_pairs[hits.segment] + number)
            for hits in (snapshot.hits(self._side, words, limit) if words else ())
            for number in hits.pairs.tolist()
        )
        return [pair.first if self._side else pair.second for pair in pairs]

    def is_word(self, text: str) -> bool:
        tokens = self._tokenizer(text)
        return len(tokens) == 1 and tokens[0].kind == Kind.WORD and self.count(text) > 0

    def _seldom_ends(self, word: str) -> bool:
        """True of articles and prepositions, for example."""
        total = self.count(word)
        ends = sum(self.count(word + stop, last=True) for stop in _STOPS)
        return total >= _LEAST_OCCURRENCES and ends <= _SELDOM * total

    def _is_common_word(self, text: str) -> bool:
        """Known, and in lower case inside sentences, so that a capital marks a beginning."""
        words = self._ids(text, literally=True)
        return self.is_word(text) and self._truecaser.forms(words)[0].text.islower()

    def _is_abbreviation(self, word: str) -> bool | None:
        """An abbreviation seldom lacks its dot, and that dot stands inside sentences."""
        if not word[-1:].isalpha():
            return None
        total, dotted = self.count(word), self.count(f"{word}.")
        ends = sum(self.count(f"{word}.{closer}", last=True) for closer in _CLOSERS)
        inside = dotted - ends
        if 2 * dotted > total and 2 * inside > ends:
            return True
        is_plain = len(word) > 1 and 2 * dotted < total and ends > 2 * inside + 1
        return False if is_plain else None

    def _ids(self, text: str, literally: bool) -> list[int]:
        """Nothing, if a word is unknown."""
        found = [
            token.kind
            if token.kind in LITERALS and not literally
            else self._vocabulary.id_of(token.key)
            for token in self._tokenizer(text)
        ]
        return [] if None in found else [word for word in found if word is not None]


def _anchored(words: Sequence[int], first: bool, last: bool) -> list[int]:
    return [SEPARATOR] * first + list(words) + [SEPARATOR] * last
