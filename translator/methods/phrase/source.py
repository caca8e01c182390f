"""Turning the input's tokens into the decoder's sentences."""

import zlib
from collections.abc import Sequence
from typing import NamedTuple

from corpora.tokens import LITERALS, Case, Kind, Token
from indexer.reading import SPACED
from indexer.snapshot import Snapshot
from translator.methods.caching import cached
from translator.methods.casing import Style, style_of
from translator.methods.phrase.decoder._sentence import MOST_WORDS, UNKNOWN_WORD
from translator.methods.phrase.terms import Term, Terms
from translator.methods.phrase.unknown import Relatives
from translator.methods.truecasing import Truecaser

_CACHED_WORDS = 50_000
_NEAR_FORM = 0.2
_LONGEST_UNIT = 3
_JOINERS = frozenset("/-:.")
_SIGNS = frozenset("-+−")

# The decoder's InputWord: word, literal, copy, parts, guess distance; then kind, shape, bound.
WordIds = tuple[int, int, int, int, float]
InputWord = tuple[WordIds, int, int, bool]


class Sentence(NamedTuple):
    words: list[InputWord]
    guesses: list[tuple[int, int, float]]  # position, word, distance
    terms: list[Term]


class Reading(NamedTuple):
    sentence: Sentence
    tokens: list[Token]  # of each word: the parts of a compound share theirs
    unknown: list[str]


class _Entry(NamedTuple):
    parts: list[WordIds]
    guesses: list[tuple[int, float]]
    known: bool


class SourceReader:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._source_words = snapshot.vocabularies[side]
        self._target_words = snapshot.vocabularies[1 - side]
        self._relatives = Relatives(snapshot, side)
        self._truecaser = Truecaser(snapshot, side)
        self._terms = Terms(snapshot, side)
        self._entry = cached(self._look_up, _CACHED_WORDS)

    def read(self, tokens: Sequence[Token]) -> Reading:
        reading = Reading(Sentence([], [], []), [], [])
        words, guesses, terms = reading.sentence
        bound = _bound_tokens(tokens) | self._units_and_symbols(tokens)
        may_hold_names = style_of(tokens) == Style.SENTENCE
        for at, token in enumerate(tokens):
            _, key, kind, case, _, before = token
            parts, forms, known = self._entry(
                key,
                kind,
                case <= Case.TITLE and at not in bound,
                case == Case.TITLE
                and may_hold_names
                and at > 0
                and tokens[at - 1].kind == Kind.WORD,
            )
            if len(words) + len(parts) + len(tokens) - at > MOST_WORDS:  # no room to split it
                parts, forms, known = self._entry(key, kind, False, False)
            if forms:
                guesses += [(len(words), word, distance) for word, distance in forms]
            if not known and kind == Kind.WORD:
                reading.unknown.append(token.text)
            shape = case | SPACED if before or not at else case
            for part in parts:
                words.append((part, kind, shape, at in bound))
                reading.tokens.append(token)
                shape |= SPACED
        if self._terms:
            terms += self._terms.find([_term_word(ids) for ids, *_ in words])
        return reading

    def target_id(self, key: str) -> int:
        """A word's id in the target language; for one that it lacks, a hash above all real ids."""
        word = self._target_words.id_of(key)
        return (
            zlib.crc32(key.encode(errors="replace")) | (UNKNOWN_WORD + 1) if word is None else word
        )

    def _units_and_symbols(self, tokens: Sequence[Token]) -> set[int]:
        """A sign or unit that the corpus lacks stays where it is: 100 nM, № 9."""
        bound = set()
        for at, token in enumerate(tokens):
            if token.kind == Kind.MARK:
                if not self._entry(token.key, Kind.MARK, False, False).known:
                    bound |= {at, at + 1}
            elif at and tokens[at - 1].kind == Kind.NUMBER and len(token.key) <= _LONGEST_UNIT:
                is_unit = token.case == Case.MIXED or self._source_words.id_of(token.key) is None
                bound |= {at} if is_unit else set()
        return bound

    def _look_up(self, key: str, kind: Kind, may_guess: bool, is_name: bool) -> _Entry:
        found, copy = self._source_words.id_of(key), self.target_id(key)
        word = UNKNOWN_WORD if found is None else found
        if kind != Kind.WORD:
            return _Entry(
                [(kind if kind in LITERALS else word, word, copy, 1, 0.0)], [], found is not None
            )
        known = self._relatives.frequency(found) > 0
        if known or not may_guess:
            return _Entry([(word, word, copy, 1, 0.0)], [], known)
        forms, parts = self._relatives.forms(key), self._relatives.parts(key)
        if is_name:  # Kowalski is no smith
            forms = [it for it in forms if self._truecaser.is_capitalised(it[0])]
            parts = parts if parts and self._truecaser.is_capitalised(parts[-1]) else []
        if parts:
            forms = [it for it in forms if it[1] <= _NEAR_FORM]  # a far one would lose a part
            sizes = [len(parts)] + [0] * (len(parts) - 1)
            ids = [(it, word, copy, size, 0.0) for it, size in zip(parts, sizes, strict=True)]
            return _Entry(ids, forms, False)
        nearest, distance = forms[0] if forms else (word, 0.0)
        return _Entry([(nearest, word, copy, 1, distance)], forms[1:], False)


def _term_word(ids: WordIds) -> int:
    """A near form of a term's word counts as that word. A part of a compound does not."""
    word, literal, _, parts, distance = ids
    return word if parts == 1 and 0 < distance <= _NEAR_FORM else literal


def _bound_tokens(tokens: Sequence[Token]) -> set[int]:
    """References such as 93/13/EEC, and signed numbers, keep their order and their spaces."""
    bound = set()
    for at in range(1, len(tokens) - 1):
        if tokens[at].key in _JOINERS and not tokens[at].before and not tokens[at + 1].before:
            kinds = tokens[at - 1].kind, tokens[at + 1].kind
            if Kind.MARK not in kinds and (kinds != (Kind.WORD, Kind.WORD) or at - 1 in bound):
                bound |= {at, at + 1}
        elif (
            tokens[at].key in _SIGNS
            and tokens[at + 1].kind == Kind.NUMBER
            and not tokens[at + 1].before
        ):
            bound |= {at, at + 1}
    return bound
