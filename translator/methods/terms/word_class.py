"""Whether a term's word is the term's part of speech where it stands: `a permit`, `shall permit`.

There is no tagger. A word is a verb as often as it is translated by one, and the word before it
speaks through the translations of all the words that have followed it.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from math import inf

from corpora.languages import normalize_language
from corpora.tokens import Kind, Token
from indexer.snapshot import Snapshot
from translator.methods.caching import cached
from translator.methods.morphology.forms import morphology_of
from translator.methods.morphology.particles import particles_of
from translator.methods.morphology.stems import linked_words
from translator.methods.morphology.verbs import BEFORE_VERBS, knows_verbs

Words = tuple[int, ...]

_OBJECTS = "the a an such any all this these those it them its their"
_AFTER_VERBS, _BEFORE_VERBS = frozenset(_OBJECTS.split()), frozenset(BEFORE_VERBS.split())
_CACHED = 20_000
_SAMPLE = 60
_VERB_SHARE = 0.2  # of running words: the prior, which is worth one occurrence
_SURELY_VERB = 1.5  # odds
_SURELY_NOUN = 0.7


class WordClasses:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._can_tell = knows_verbs(snapshot.languages[1 - side])
        self._is_english = normalize_language(snapshot.languages[side]) == "en"
        self._articles = particles_of(snapshot.languages[side]).articles if self._is_english else ()
        self._odds = cached(self._verb_odds, _CACHED)

    def is_verbal(self, source: Words, target: Words) -> bool:
        sides = (self._side, source), (1 - self._side, target)
        return any(self._is_verb(side, word) for side, words in sides for word in words)

    def agree(self, source: Words, target: Words, tokens: Sequence[Token], at: int) -> bool:
        """For a term of one word, which stands at `at`."""
        if not at or tokens[at - 1].kind != Kind.WORD or self._is_verb(self._side, source[0]):
            return True
        if self.is_verbal((), target):
            key = self._snapshot.vocabularies[1 - self._side][target[0]]
            lemma = morphology_of(self._snapshot, 1 - self._side).lemma(key)
            is_infinitive = lemma == key and self.is_verbal((), target[:1])
            odds = self._odds_here(tokens, at, max)
            return odds > _SURELY_NOUN if is_infinitive else odds < inf  # a gerund may be either
        return not self._can_tell or self._odds_here(tokens, at, min) < _SURELY_VERB

    def _odds_here(self, tokens: Sequence[Token], at: int, bound: Callable[..., float]) -> float:
        """That it is a verb. `bound` keeps its usual translations from outvoting the term."""
        before, after = tokens[at - 1].key, [token.key for token in tokens[at + 1 : at + 2]]
        if before in self._articles:
            return 0
        has_object = not _AFTER_VERBS.isdisjoint(after)
        if self._is_english and (has_object if before == "to" else before in _BEFORE_VERBS):
            return inf
        context = self._odds(before, 1) * (1 - _VERB_SHARE) / _VERB_SHARE
        return bound(self._odds(tokens[at].key, 0), 1) * context

    def _verb_odds(self, key: str, offset: int) -> float:
        """That the word `offset` places after this one is translated by a verb."""
        word = self._snapshot.vocabularies[self._side].id_of(key)
        partners: Counter[int] = Counter()
        if word is not None:
            partners = linked_words(self._snapshot, self._side, [word], _SAMPLE, offset)
        if offset:  # one fixed phrase must not speak for all
            partners = Counter(set(partners))
        verbs = sum(n for partner, n in partners.items() if self._is_verb(1 - self._side, partner))
        return (verbs + _VERB_SHARE) / (partners.total() - verbs + 1 - _VERB_SHARE)

    def _is_verb(self, side: int, word: int) -> bool:
        return morphology_of(self._snapshot, side).is_verb(self._snapshot.vocabularies[side][word])
