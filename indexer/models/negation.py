"""How strongly each word negates its sentence, learnt from the sentence's translation.

Each language has a core of sure negators: those that are known, or else the few words that best
foretell a negative translation. The sentences that they leave unexplained show what other words
do, under a noisy OR (Pearl 1988): each word has its own chance of making the translation negative.
"""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corpora.negators import NUMERO, known_negators
from corpora.tokens import Kind
from indexer.store.arrays import U8, U32
from indexer.store.vocabulary import NUMBER, SEPARATOR, Vocabulary

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

# A word's byte holds its strength in percent, and this flag.
CONCORD = 128  # it mostly stands with another negator, as "pas" does, and adds no second negation
SURE = 99  # the strength of the core
NEGATOR = 65  # from this strength a word is a negator
NEGATIVE = 15  # and from this it may stand for one, as "unless" and "impossible" do

_MOST_FOUND = 12  # words for the core of a language that has no known ones
_LEAST_FOUND_GAIN = 0.004  # for each negative translation, so that chance finds none
_LEAST_KNOWN_RATE = 0.15  # of negative translations; below it, the corpus overrules the table
_STEPS = 8
_PRIOR_COUNT = 2.5  # sentences that a word's prior is worth
_LEAST_CONCORD = (4, 0.6)  # sentences, and the share of them with another negator
_AFFIX_LENGTHS = range(3, 7)  # counting the space that marks an end of the word
_LEAST_AFFIXED_WORDS = 6
_LEAST_AFFIX_RATE = 0.45
_MOST_AFFIXES = 200  # that are weighed


class Negation(NamedTuple):
    """One language's negators."""

    words: U8
    affixes: dict[str, int]  # parts of words, such as " ne" in Czech, and their strengths

    def extended(self, vocabulary: Vocabulary, language: str) -> "Negation":
        """For a vocabulary that has grown since. Of its new words, the known negators count."""
        words = np.zeros(len(vocabulary), np.uint8)
        words[_known_words(vocabulary, language)] = SURE
        words[: len(self.words)] = self.words[: len(words)]
        return self._replace(words=words)


def estimate_negation(
    texts: Sequence[U32], vocabularies: Sequence[Vocabulary], languages: Sequence[str]
) -> list[Negation]:
    """`texts` are the two sides of the same pairs."""
    sides = [_Side(*side) for side in zip(texts, vocabularies, languages, strict=True)]
    # A language without known negators has nothing to teach until it has learnt.
    learner, teacher = sorted(sides, key=lambda side: bool(side.negated().any()))
    if teacher.negated().any():
        learner.learn(teacher.negated())
        teacher.learn(learner.negated())
    return [side.result() for side in sides]


def affix_strength(key: str, affixes: dict[str, int]) -> int:
    marked = f" {key} "
    return max((strength for affix, strength in affixes.items() if affix in marked), default=0)


class _Side:
    def __init__(self, text: U32, vocabulary: Vocabulary, language: str) -> None:
        self._vocabulary = vocabulary
        kept = (vocabulary.kinds.take(text, mode="clip") == Kind.WORD) & ~_numeros(text, vocabulary)
        sentences = np.cumsum(text == SEPARATOR) - 1
        self._size = int(sentences[-1])
        self._words, self._sentences = text[kept].astype(np.intp), sentences[kept]
        self._counts = self._tally(np.ones(len(self._words), np.bool_))
        self._core = np.zeros(len(vocabulary), np.bool_)
        self._core[_known_words(vocabulary, language)] = True
        self._strengths = np.zeros(len(vocabulary))
        self._affixes: dict[str, int] = {}

    def negated(self) -> Flags:
        """For each sentence, whether it holds a negator."""
        return self._by_sentence(self._negators()) > 0

    def learn(self, negated: Flags) -> None:
        """`negated` says of each sentence whether its translation is."""
        if not negated.any():
            return
        if self._core.any():
            hits = self._tally(negated[self._sentences])
            self._core &= hits + _PRIOR_COUNT >= _LEAST_KNOWN_RATE * (self._counts + _PRIOR_COUNT)
        else:
            self._find_core(negated)
        self._strengths = self._fitted(negated, np.zeros(len(self._counts)))
        priors = self._affix_priors(negated)
        if self._affixes:
            self._strengths = self._fitted(negated, priors)

    def result(self) -> Negation:
        negators = self._negators()
        # Twice the same word is two negations, so only other words count as company.
        size = len(self._counts)
        distinct = np.unique(self._sentences[negators] * size + self._words[negators]) // size
        company = np.bincount(distinct, minlength=self._size)[self._sentences] > negators
        least_count, least_share = _LEAST_CONCORD
        shared = self._tally(company)
        concord = (shared >= least_count) & (shared >= least_share * self._counts)
        words = np.where(self._core, SURE, np.floor((SURE - 1) * self._strengths))
        words += CONCORD * concord
        return Negation(words.astype(np.uint8), self._affixes)

    def _negators(self) -> Flags:
        return np.asarray((self._core | (self._strengths >= NEGATOR / 100))[self._words])

    def _tally(self, tokens: Flags) -> Floats:
        return np.bincount(self._words[tokens], minlength=len(self._vocabulary)).astype(np.float64)

    def _by_sentence(self, tokens: Flags) -> NDArray[np.intp]:
        return np.bincount(self._sentences[tokens], minlength=self._size)

    def _unexplained(self) -> Flags:
        """The tokens of the sentences that hold none of the core."""
        return np.asarray((self._by_sentence(self._core[self._words]) == 0)[self._sentences])

    def _find_core(self, negated: Flags) -> None:
        """One at a time, or the words that follow a negator would pass for negators too."""
        for _ in range(_MOST_FOUND):
            left = self._unexplained()
            hits = self._tally(left & negated[self._sentences])
            gains = hits - NEGATOR / 100 * (self._tally(left) + _PRIOR_COUNT)
            if gains.max() <= _LEAST_FOUND_GAIN * np.count_nonzero(negated):
                return
            self._core[gains.argmax()] = True

    def _fitted(self, negated: Flags, priors: Floats) -> Floats:
        """By expectation maximisation. Only negated sentences have any credit to share out."""
        left = self._unexplained()
        inside = left & negated[self._sentences]
        words, sentences = self._words[inside], self._sentences[inside]
        totals = self._tally(left) + _PRIOR_COUNT
        strengths = (self._tally(inside) + _PRIOR_COUNT * priors) / totals
        for _ in range(_STEPS):
            silent = np.bincount(sentences, np.log1p(-strengths.clip(0, 0.999))[words], self._size)
            shares = 1 / -np.expm1(np.minimum(silent, -1e-9))
            credit = strengths * np.bincount(words, shares[sentences], len(strengths))
            strengths = (credit + _PRIOR_COUNT * priors) / totals
        return strengths.clip(0, 1)

    def _affix_priors(self, negated: Flags) -> Floats:
        """Where negation is a prefix or an ending, most negative forms are too rare to judge."""
        priors = np.zeros(len(self._counts))
        self._affixes = {}
        alone = self._by_sentence(self._negators())[self._sentences] <= self._negators()
        alone &= ~self._core[self._words]
        # Each word has one vote, whatever its frequency.
        seen = self._tally(alone)
        rates = self._tally(alone & negated[self._sentences]) / seen.clip(1)
        candidates = self._common_parts(np.flatnonzero(self._strengths >= NEGATIVE / 100))
        if not candidates:
            return priors
        keys = [f" {self._vocabulary[word]} " for word in range(len(priors))]
        text, ends = "\n".join(keys), np.cumsum([len(key) + 1 for key in keys])
        for affix in sorted(candidates, key=len):
            if affix_strength(affix, self._affixes):
                continue
            places = [found.start() for found in re.finditer(re.escape(affix), text)]
            words = ends.searchsorted(places, "right")
            voters = words[(seen[words] > 0) & (priors[words] == 0)]
            strength = rates[voters].sum() / (len(voters) + _PRIOR_COUNT)
            if len(voters) >= _LEAST_AFFIXED_WORDS and strength >= _LEAST_AFFIX_RATE:
                self._affixes[affix] = round(100 * strength)
                priors[words] = np.maximum(priors[words], strength)
        return priors

    def _common_parts(self, words: NDArray[np.intp]) -> list[str]:
        counts: Counter[str] = Counter()
        for key in (f" {self._vocabulary[word]} " for word in words.tolist()):
            parts = {key[at : at + size] for size in _AFFIX_LENGTHS for at in range(len(key))}
            counts.update(sorted(part for part in parts if len(part) in _AFFIX_LENGTHS))
        commonest = counts.most_common(_MOST_AFFIXES)
        return [part for part, count in commonest if count >= _LEAST_AFFIXED_WORDS]


def _known_words(vocabulary: Vocabulary, language: str) -> list[int]:
    words = map(vocabulary.id_of, known_negators(language))
    return [word for word in words if word is not None]


def _numeros(text: U32, vocabulary: Vocabulary) -> Flags:
    """Where "No" or "No." stands before a number."""
    following, after_that = np.roll(text, -1), np.roll(text, -2)
    dotted = (following == vocabulary.id_of(".")) & (after_that == NUMBER)
    return np.asarray((text == vocabulary.id_of(NUMERO)) & ((following == NUMBER) | dotted))
