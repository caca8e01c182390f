"""Whether a term's word is the term's part of speech where it stands: `a permit`, `shall permit`.

There is no tagger. A word is a verb as often as it is translated by one, and the word before it
speaks through the translations of all the words that have followed it.
"""

from collections import Counter
from collections.abc import Sequence

from corpora.tokens import Kind, Token
from indexer.snapshot import Snapshot
from translator.methods.caching import cached
from translator.methods.morphology.forms import morphology_of
from translator.methods.morphology.stems import linked_words
from translator.methods.morphology.verbs import knows_verbs

Words = tuple[int, ...]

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
        self._odds = cached(self._verb_odds, _CACHED)

    def is_verbal(self, source: Words, target: Words) -> bool:
        sides = (self._side, source), (1 - self._side, target)
        return any(self._is_verb(side, word) for side, words in sides for word in words)

    def agree(self, source: Words, target: Words, tokens: Sequence[Token], at: int) -> bool:
        """For a term of one word, which stands at `at`."""
        if not (self._can_tell and at and tokens[at - 1].kind == Kind.WORD):
            return True
        if self._is_verb(self._side, source[0]):  # it shows that itself
            return True
        own = self._odds(tokens[at].key, 0)
        context = self._odds(tokens[at - 1].key, 1) * (1 - _VERB_SHARE) / _VERB_SHARE
        if not self.is_verbal((), target):
            return min(own, 1) * context < _SURELY_VERB  # the user does mean the noun sometimes
        key = self._snapshot.vocabularies[1 - self._side][target[0]]
        is_infinitive = morphology_of(self._snapshot, 1 - self._side).lemma(key) == key
        is_infinitive &= self.is_verbal((), target[:1])
        return max(own, 1) * context > _SURELY_NOUN or not is_infinitive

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
