"""Turning the input's tokens into the decoder's sentences."""

from collections.abc import Sequence
from typing import NamedTuple

from corpora.tokens import LITERALS, LOWER, TITLE, WORD, Kind, Token
from indexer.models.negation import NEGATOR
from indexer.reading import SPACED, U8
from indexer.snapshot import Snapshot
from translator.methods.amounts.reading import number_reader
from translator.methods.caching import cached
from translator.methods.casing import Style, style_of
from translator.methods.memory.preference import NONE_FAVOURED
from translator.methods.memory.wording import Habits
from translator.methods.phrase.binding import LONGEST_UNIT, bind
from translator.methods.phrase.decoder._sentence import (
    MOST_FRAGMENT_WORDS,
    MOST_WORDS,
    UNKNOWN_WORD,
    Flag,
)
from translator.methods.phrase.marks import KeptMark, Marks
from translator.methods.phrase.names import Names
from translator.methods.phrase.terms import Term, Terms, target_id
from translator.methods.phrase.unknown import Relatives
from translator.methods.polarity import Negation, polarity_of
from translator.methods.terms.deprecated import deprecated_of
from translator.methods.truecasing import Truecaser

_CACHED_WORDS = 50_000
_NEAR_FORM = 0.2
_BOUND, _VERBATIM = int(Flag.BOUND), int(Flag.VERBATIM)  # an enum is slow

# The decoder's InputWord: word, literal, copy, parts, guess distance; then kind, shape, flags,
# mark and key.
WordIds = tuple[int, int, int, int, float]
InputWord = tuple[WordIds, int, int, int, int, str]


class Sentence(NamedTuple):
    words: list[InputWord]
    guesses: list[tuple[int, int, float]]  # position, word, distance
    terms: list[Term]
    term_pairs: list[tuple[int, int]]
    negations: list[Negation]
    zones: list[tuple[int, int]]  # the positions of paired marks
    is_fragment: bool
    habits: list[tuple[int, list[int], float]]  # position, words, firmness
    barred: list[tuple[int, ...]]


class Reading(NamedTuple):
    sentence: Sentence
    tokens: list[Token]  # of each word: the parts of a compound share theirs
    unknown: list[str]
    coined: dict[int, str]  # by id: the forms of terms that the index lacks


class _Entry(NamedTuple):
    parts: list[WordIds]
    guesses: list[tuple[int, float]]
    known: bool


class SourceReader:
    def __init__(self, snapshot: Snapshot, side: int, favoured: U8 = NONE_FAVOURED) -> None:
        self._habits = Habits(snapshot, side, favoured) if len(favoured) else None
        self._deprecated = deprecated_of(snapshot, side)
        self._source_words = snapshot.vocabularies[side]
        self._target_words = snapshot.vocabularies[1 - side]
        self._polarity = polarity_of(snapshot, side)
        self._relatives = Relatives(snapshot, side)
        self._truecaser = Truecaser(snapshot, side)
        self._terms = Terms(snapshot, side, favoured)
        self._amounts = number_reader(snapshot, side).finder
        self._marks = Marks(snapshot, side)
        self._names = Names(snapshot, side)
        self._entry = cached(self._look_up, _CACHED_WORDS)

    def read(self, tokens: Sequence[Token]) -> Reading:
        barred = self._deprecated.barred(tokens) if self._deprecated else []
        empty = Sentence([], [], [], [], [], [], _is_fragment(tokens), [], barred)
        reading = Reading(empty, [], [], {})
        sentence, marks = reading.sentence, self._marks.find(tokens)
        terms = self._terms.find(tokens, reading.coined, sentence.term_pairs)
        in_terms = {at for term in terms for at in range(term.begin, term.end)}
        places = self._read_words(tokens, marks, in_terms, reading)
        sentence.terms.extend(
            it._replace(begin=places[it.begin], end=places[it.end]) for it in terms
        )
        if self._habits:
            sentence.habits.extend(
                (places[at], *habit)
                for at, token in enumerate(tokens)
                if token.kind == WORD
                and at not in in_terms
                and (habit := self._habits.of(token.key))
            )
        sentence.negations.extend(
            _among_words(found, places) for found in self._polarity.negations(tokens)
        )
        sentence.zones.extend(
            (places[at], places[kept.partner])
            for at, kept in marks.items()
            if kept.partner is not None and at < kept.partner
        )
        return reading

    def _read_words(
        self, tokens: Sequence[Token], marks: dict[int, KeptMark], in_terms: set[int], into: Reading
    ) -> list[int]:
        """Returns the place of each token's first word, and then the number of words."""
        may_hold_names = self._may_hold_names(tokens)
        flags = self._flags(tokens, marks, may_hold_names)
        words, guesses = into.sentence.words, into.sentence.guesses
        places = []
        was_copied = False
        for at, token in enumerate(tokens):
            _, key, kind, case, _, before = token
            own = flags.get(at, 0)
            may_guess = case <= TITLE and at not in in_terms
            parts, forms, known = self._entry(
                key,
                kind,
                may_guess and (not own & _BOUND or len(key) > LONGEST_UNIT),
                case == TITLE and may_hold_names and at > 0 and tokens[at - 1].kind == WORD,
            )
            if len(words) + len(parts) + len(tokens) - at > MOST_WORDS:  # no room to split it
                parts, forms, known = self._entry(key, kind, False, False)
            if forms:
                guesses += [(len(words), word, distance) for word, distance in forms]
            is_copied = own & _VERBATIM != 0 and kind == WORD
            if not known and kind == WORD and at not in in_terms:
                into.unknown.append(token.text)
                own |= Flag.ESSENTIAL
                is_copied = case != LOWER or parts[0][0] == parts[0][1]
            if is_copied and was_copied:  # Visual Studio Code
                own |= _BOUND
            was_copied, mark = is_copied, 0
            if at in marks:
                parts, mark = [self._as_kept(parts[0], marks[at])], marks[at].mark
            shape = case | SPACED if before or not at else case
            places.append(len(words))
            for part in parts:
                words.append((part, kind, shape, own, mark, key))
                into.tokens.append(token)
                shape |= SPACED
        return [*places, len(words)]

    def target_id(self, key: str) -> int:
        return target_id(self._target_words, key)

    def _may_hold_names(self, tokens: Sequence[Token]) -> bool:
        """A heading's capitals say nothing, unless the index lacks most of its words."""
        style = style_of(tokens)
        return style == Style.SENTENCE or (
            style == Style.TITLE and 2 * sum(map(self._is_known, tokens)) < len(tokens)
        )

    def _flags(
        self, tokens: Sequence[Token], marks: dict[int, KeptMark], may_hold_names: bool
    ) -> dict[int, int]:
        flags = bind(tokens, marks, self._amounts.amount_spans(tokens), self._is_known)
        for at in self._names.find(tokens) if may_hold_names else ():
            if self._polarity.strength(tokens[at].key) < NEGATOR:
                flags[at] |= _VERBATIM
        for at in self._names.honorific_dots(tokens):
            flags[at] |= Flag.BOUND | Flag.SPARE
        for at in self._polarity.negatives(tokens):
            flags[at] |= Flag.NEGATIVE_WORD
        return flags

    def _is_known(self, token: Token) -> bool:
        return self._source_words.id_of(token.key) is not None

    def _as_kept(self, ids: WordIds, kept: KeptMark) -> WordIds:
        return ids[0], ids[1], self.target_id(kept.key), 1, 0.0

    def _look_up(self, key: str, kind: Kind, may_guess: bool, is_name: bool) -> _Entry:
        found, copy = self._source_words.id_of(key), self.target_id(key)
        word = UNKNOWN_WORD if found is None else found
        if kind != WORD:
            return _Entry(
                [(kind if kind in LITERALS else word, word, copy, 1, 0.0)], [], found is not None
            )
        known = self._relatives.frequency(found) > 0
        if known or not may_guess or any(map(str.isdigit, key)):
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


def _is_fragment(tokens: Sequence[Token]) -> bool:
    """A heading, a cell or a button is short, and no mark closes it."""
    return len(tokens) <= MOST_FRAGMENT_WORDS and tokens[-1].kind != Kind.MARK


def _among_words(negation: Negation, places: list[int]) -> Negation:
    scope = range(places[negation.scope.start], places[negation.scope.stop])
    return negation._replace(words=[places[at] for at in negation.words], scope=scope)
