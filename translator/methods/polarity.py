"""Where a sentence is negated, as far as the corpus can tell."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import compress, count, takewhile
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from corpora.negators import NUMERO, PRIVATIVE, ambiguous_negators, known_negators, second_halves
from corpora.tokens import LITERALS, Kind, Token
from indexer.models.negation import CONCORD, NEGATIVE, NEGATOR, SURE, affix_strength
from indexer.reading import NUMBER, U8
from indexer.snapshot import Snapshot
from translator.methods.caching import cached, shared

_CACHED = 50_000
_KEY = attrgetter("key")
_CLAUSE_ENDS = frozenset(",;:.!?()[]—–、，。；：！？،؛।")
_SCOPE = 4  # tokens on each side of a negator, within which its translation may stand
_SECOND_HALF_REACH = 7
_CONCORD_REACH = 12  # tokens between two negators that make one negation
_DOUBTFUL = 35  # from this strength, a rare word with a negative affix is a negator
_CONTEXTS = ((-1, 2), (0, 3), (-2, 1), (0, 2), (-1, 1))  # around a negator, the most telling first
_FORMULA_LENGTHS = range(4, 8)  # tokens of a set phrase that begins or ends with its negator
_SAMPLE = 24
_LEAST_SAMPLE = 5
_LEAST_PROMOTING = 3
_IDIOM_RATE = 0.25  # of negative translations, up to which a phrase is no negation
_NEGATION_RATE = 0.85  # and from which it is one
_FORMULA_RATE = 0.17  # of translations with a plain negator, up to which a phrase is a formula
_PROMOTED = 80  # the strength of a doubtful word that was found to negate
_AMBIGUOUS = 68  # and of one that may
_IN_FORMULA = 55  # the most in a formula: its loss is cheap, but is still warned of

Keys = tuple[str | Kind, ...]


class Negation(NamedTuple):
    """One negation, which some languages spread over several words."""

    words: list[int]  # positions of its negators
    scope: range
    strength: int  # 0 in an idiom such as "isn't it?", which translators do not negate
    in_formula: bool = False  # in a set phrase that seldom gets a "not", as the Japanese "must"

    @property
    def sure(self) -> bool:
        return self.strength > 0


class Polarity:
    """The negators of one language of an index."""

    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._vocabulary = snapshot.vocabularies[side]
        self._words, self._affixes = snapshot.negations[side]
        self._known = frozenset(known_negators(snapshot.languages[side]))
        self._ambiguous = frozenset(ambiguous_negators(snapshot.languages[side]))
        self._second_halves = second_halves(snapshot.languages[side])
        own, other = (snapshot.negations[it].words % CONCORD for it in (side, 1 - side))
        self._negators = (own >= NEGATOR).view(np.uint8)
        self._other_negators = (other >= NEGATOR).view(np.uint8)
        self._other_negatives = (other >= NEGATIVE).view(np.uint8)
        self._has_negators = bool(self._known or self._negators.any())
        self._other_has_negators = bool(self._other_negators.any())
        self._entry = cached(self._look_up, _CACHED)
        self._may_negate = cached(self._is_negative, _CACHED)
        self._verdict = cached(self._judge, _CACHED)
        self._is_formula = cached(self._judge_formula, _CACHED)

    def __bool__(self) -> bool:
        """Whether any negator of this language is known or learnt."""
        return self._has_negators

    def strength(self, key: str) -> int:
        """In percent: how surely a word negates its sentence."""
        return self._entry(key) % CONCORD

    def opposed(self, key: str, other: str) -> bool:
        """Whether one of two like words is negated, and the other is not."""
        if bool(PRIVATIVE.search(key, 2)) != bool(PRIVATIVE.search(other, 2)):
            return True
        weak, strong = sorted((key, other), key=self.strength)
        return self.strength(weak) < NEGATIVE and (
            self.strength(strong) >= NEGATOR
            or (self.strength(strong) >= NEGATIVE and affix_strength(strong, self._affixes) > 0)
        )

    def plain_negator(self) -> int | None:
        """The id of the commonest that can stand alone."""
        sure = np.flatnonzero(self._words % CONCORD == SURE).tolist()
        whole = (word for word in sure if self._vocabulary[word][:1].isalpha())
        return max(
            whole, key=lambda word: self._snapshot.view.count(self._side, [word]), default=None
        )

    def negatives(self, tokens: Sequence[Token]) -> list[int]:
        """The positions of all the words that may account for a negation in a translation."""
        places = compress(count(), map(self._may_negate, map(_KEY, tokens)))
        return [at for at in places if not is_numero(tokens, at)]

    def negations(self, tokens: Sequence[Token]) -> list[Negation]:
        groups: list[list[int]] = []
        negators = set()
        for at in self.negatives(tokens):
            if self._is_negator(tokens, at):
                negators.add(at)
            elif self._entry(tokens[at].key) < CONCORD:
                continue
            if groups and self._joins(tokens, groups[-1], at):
                groups[-1].append(at)
            else:
                groups.append([at])
        return [
            self._weighed(tokens, words, own)
            for words in groups
            if (own := [at for at in words if at in negators])
        ]

    def _weighed(self, tokens: Sequence[Token], words: list[int], negators: list[int]) -> Negation:
        scope, strength = self._scope(tokens, words), self._strength_of(tokens, negators)
        if any(self._in_formula(tokens, at) for at in negators):
            return Negation(words, scope, min(strength, _IN_FORMULA), in_formula=True)
        return Negation(words, scope, strength)

    def _strength_of(self, tokens: Sequence[Token], words: list[int]) -> int:
        if any(self._in_context(tokens, at, promoting=False) is False for at in words):
            return 0
        strongest = max(self.strength(tokens[at].key) for at in words)
        if strongest >= NEGATOR:
            return strongest
        if any(tokens[at].key in self._ambiguous and self._settled(tokens, at) for at in words):
            return SURE
        guessed = all(
            tokens[at].key in self._ambiguous and not self._in_context(tokens, at, promoting=True)
            for at in words
        )
        return _AMBIGUOUS if guessed else _PROMOTED

    def _look_up(self, key: str) -> int:
        word = self._vocabulary.id_of(key)
        if word is not None:
            entry = int(self._words[word])
            return NEGATIVE if key in self._ambiguous and entry % CONCORD < NEGATIVE else entry
        return SURE if key in self._known else affix_strength(key, self._affixes)

    def _is_negative(self, key: str) -> bool:
        return self._look_up(key) % CONCORD >= NEGATIVE

    def _is_negator(self, tokens: Sequence[Token], at: int) -> bool:
        key = tokens[at].key
        strength = self.strength(key)
        if strength >= NEGATOR:
            return True
        if key in self._ambiguous:
            return self._settled(tokens, at) is not False
        verdict = self._in_context(tokens, at, promoting=True)
        if verdict is None:  # too rare to judge, but it may have a negative affix
            return strength >= _DOUBTFUL and affix_strength(key, self._affixes) > 0
        return verdict

    def _settled(self, tokens: Sequence[Token], at: int) -> bool | None:
        """What the rest of its clause says about an ambiguous negator."""
        for token in tokens[at + 1 : at + 1 + _SECOND_HALF_REACH]:
            if token.key in _CLAUSE_ENDS or token.key in self._second_halves:
                return self._second_halves.get(token.key)
        return None

    def _joins(self, tokens: Sequence[Token], group: list[int], at: int) -> bool:
        """A negation has at most one negator that stands by itself."""
        between = tokens[group[-1] : at]
        if len(between) > _CONCORD_REACH or any(it.key in _CLAUSE_ENDS for it in between):
            return False
        return sum(self._entry(tokens[place].key) < CONCORD for place in (*group, at)) <= 1

    def _scope(self, tokens: Sequence[Token], words: list[int]) -> range:
        begin, end = words[0], words[-1] + 1
        while begin > max(0, words[0] - _SCOPE) and tokens[begin - 1].key not in _CLAUSE_ENDS:
            begin -= 1
        while (
            end < min(len(tokens), words[-1] + 1 + _SCOPE) and tokens[end].key not in _CLAUSE_ENDS
        ):
            end += 1
        return range(begin, end)

    def _in_context(self, tokens: Sequence[Token], at: int, promoting: bool) -> bool | None:
        """Whether the phrases around a word are translated as negations, where the corpus says."""
        for before, after in _CONTEXTS:
            if after == 1 and tokens[at].key == NUMERO:  # its stored twins may be numbers' "No"
                continue
            if at + before >= 0 and at + after <= len(tokens):
                keys = _keys_of(tokens[at + before : at + after])
                if (verdict := self._verdict(keys, promoting)) is not None:
                    return verdict
        return None

    def _in_formula(self, tokens: Sequence[Token], at: int) -> bool:
        """The longest phrase on each side that the corpus knows well decides."""
        ending = (tokens[at + 1 - it : at + 1] for it in _FORMULA_LENGTHS if it <= at + 1)
        beginning = (tokens[at : at + it] for it in _FORMULA_LENGTHS if at + it <= len(tokens))
        for phrases in (ending, beginning):
            verdicts = (self._is_formula(_keys_of(phrase)) for phrase in phrases)
            known = list(takewhile(lambda it: it is not None, verdicts))
            if known and known[-1]:
                return True
        return False

    def _judge_formula(self, keys: Keys) -> bool | None:
        words = self._attested(keys, _LEAST_SAMPLE)
        if words is None or not self._other_has_negators:
            return None
        plain = list(self._are_negated(words, self._other_plain, alone=False))
        return _share([*plain, True, False]) <= _FORMULA_RATE  # a small sample must be purer

    @cached_property
    def _other_plain(self) -> U8:
        """Sure negators and negative affixes. A formula's "must" is often learnt as a negator."""
        words, affixes = self._snapshot.negations[1 - self._side]
        plain: U8 = (words % CONCORD == SURE).astype(np.uint8)
        vocabulary = self._snapshot.vocabularies[1 - self._side]
        for word in np.flatnonzero(self._other_negatives).tolist() if affixes else ():
            plain[word] |= affix_strength(vocabulary[word], affixes) > 0
        return plain

    def _attested(self, keys: Keys, least: int) -> list[int] | None:
        ids = (key if isinstance(key, Kind) else self._vocabulary.id_of(key) for key in keys)
        words = [word for word in ids if word is not None]
        if len(words) < len(keys) or self._snapshot.view.count(self._side, words) < least:
            return None
        return words

    def _judge(self, keys: Keys, promoting: bool) -> bool | None:
        least = _LEAST_PROMOTING if promoting else _LEAST_SAMPLE
        if (words := self._attested(keys, least)) is None:
            return None
        wanted = self._other_negators if promoting else self._other_negatives
        negated = list(self._are_negated(words, wanted, alone=promoting))
        if len(negated) < least or not self._other_has_negators:
            return None
        return _share(negated) >= _NEGATION_RATE if promoting else _share(negated) > _IDIOM_RATE

    def _are_negated(self, words: list[int], wanted: U8, alone: bool) -> Iterator[bool]:
        """For some pairs that hold a phrase: whether the translation has a wanted word.

        With `alone`, only for those where no other negator could take the credit.
        """
        view, side = self._snapshot.view, self._side
        for hits in self._snapshot.hits(side, words, _SAMPLE):
            negated = view.hold_any(hits.segment, 1 - side, hits.pairs, wanted)
            if alone:
                others = view.hold_any(hits.segment, side, hits.pairs, self._negators)
                negated = [own for own, other in zip(negated, others, strict=True) if not other]
            yield from negated


polarity_of = shared(Polarity)


def is_numero(tokens: Sequence[Token], at: int) -> bool:
    """Whether a token is the "No" of "No 17" or "No. 17"."""
    if tokens[at].key != NUMERO:
        return False
    following = [it.kind for it in tokens[at + 1 : at + 3] if it.key != "."]
    return following[:1] == [NUMBER]


def _keys_of(phrase: Sequence[Token]) -> Keys:
    return tuple(it.kind if it.kind in LITERALS else it.key for it in phrase)


def _share(outcomes: Sequence[bool]) -> float:
    return sum(outcomes) / len(outcomes)
