"""What a word can become, by the index's link counts or by a dictionary."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from math import log
from os import PathLike
from typing import NamedTuple

import numpy as np

from corpora.errors import CorpusError
from corpora.opening import open_corpora
from corpora.tokens import LITERALS, Kind, Token
from indexer.models.lexicon import Lexicon
from indexer.reading import SEPARATOR, Vocabulary
from indexer.snapshot import Snapshot
from translator.methods.caching import cached
from translator.methods.truecasing import Form, Truecaser

_MOST_CHOICES = 6
_LEAST_SHARE = 0.02  # of the count of the best choice
_REVERSE_WEIGHT = 0.3
_CACHED_WORDS = 50_000
_LONGEST_ENTRY = 8  # tokens


class Choice(NamedTuple):
    words: tuple[int, ...]  # as the language model knows them; none for a word that is dropped
    forms: Sequence[Form] = ()  # none for a word that is dropped or copied
    score: float = 0.0


def model_word(vocabulary: Vocabulary, token: Token) -> int:
    """The language model has one id for all numbers, and one for all placeholders."""
    if token.kind in LITERALS:
        return token.kind
    return vocabulary.id_of(token.key) or len(vocabulary)


class LinkChoices:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._source, self._target = snapshot.vocabularies[side], snapshot.vocabularies[1 - side]
        lexicon = Lexicon.summed(snapshot.statistics.lexicons)
        words = lexicon.first_words(), lexicon.columns
        order = words[side].argsort(kind="stable")
        self._words, self._partners = words[side][order], words[1 - side][order]
        self._counts = lexicon.counts[order]
        self._partner_totals = lexicon.totals[1 - side]
        self._truecaser = Truecaser(snapshot, 1 - side)
        self._choices = cached(self._choose, _CACHED_WORDS)

    def at(self, tokens: Sequence[Token], begin: int) -> tuple[int, Sequence[Choice]]:
        """How many tokens are translated from `begin` on, and their choices, best first."""
        return 1, self._choices(tokens[begin].key, tokens[begin].kind)

    def _choose(self, key: str, kind: Kind) -> list[Choice]:
        if kind in LITERALS:
            return []
        word = self._source.id_of(key)
        # Users leave out diacritics when they type.
        spellings = [word] if word else self._source.spelled_like(key)
        counts: Counter[int] = Counter()
        for spelling in spellings:
            found = slice(*self._words.searchsorted(np.array([spelling, spelling + 1], np.uint32)))
            partners = self._partners[found].tolist()
            counts.update(dict(zip(partners, self._counts[found].tolist(), strict=True)))
        total = counts.total()
        ranked = [
            (partner, count)
            for partner, count in counts.most_common()
            if partner == SEPARATOR or self._target.kinds[partner] == kind
        ][:_MOST_CHOICES]
        if all(partner == SEPARATOR for partner, _ in ranked):
            return []
        if kind == Kind.MARK and key in (self._target[partner] for partner, _ in ranked):
            return []  # a mark that both languages use stays as it was typed
        least = _LEAST_SHARE * next(count for partner, count in ranked if partner != SEPARATOR)
        return [self._choice(partner, count, total) for partner, count in ranked if count >= least]

    def _choice(self, partner: int, count: int, total: int) -> Choice:
        if partner == SEPARATOR:
            return Choice((), (), log(count / total))
        reverse = log(count / int(self._partner_totals[partner]))
        score = log(count / total) + _REVERSE_WEIGHT * reverse
        return Choice((partner,), self._truecaser.forms([partner]), score)


class DictionaryChoices:
    """A word's translations are equally likely, and the first in the file counts as the best."""

    def __init__(self, snapshot: Snapshot, side: int, path: str | PathLike[str]) -> None:
        self._target = snapshot.vocabularies[1 - side]
        self._tokenizer = snapshot.tokenizers[1 - side]
        self._entries: dict[tuple[str, ...], dict[str, None]] = {}
        for corpus in open_corpora([path], snapshot.languages):
            for pair in corpus:
                sides = pair.first, pair.second
                source = snapshot.tokenizers[side](sides[side])
                if sides[1 - side] and _is_headword(source):
                    keys = tuple(token.key for token in source)
                    self._entries.setdefault(keys, {})[sides[1 - side]] = None
        if not self._entries:
            raise CorpusError(f"{path} has no entries; give a word and its translation a line")
        self._longest = max(map(len, self._entries))

    def at(self, tokens: Sequence[Token], begin: int) -> tuple[int, Sequence[Choice]]:
        """The longest entry that fits."""
        keys = tuple(token.key for token in tokens[begin : begin + self._longest])
        for size in range(len(keys), 0, -1):
            if texts := self._entries.get(keys[:size]):
                return size, [self._choice(self._tokenizer(text)) for text in texts]
        return 1, ()

    def _choice(self, tokens: Sequence[Token]) -> Choice:
        spaces = [None, *(bool(token.before) for token in tokens[1:]), None]
        forms = [
            Form(token.text, *around)
            for token, around in zip(tokens, pairwise(spaces), strict=True)
        ]
        return Choice(tuple(model_word(self._target, token) for token in tokens), forms)


def _is_headword(tokens: Sequence[Token]) -> bool:
    return 0 < len(tokens) <= _LONGEST_ENTRY and all(token.kind != Kind.CODE for token in tokens)
