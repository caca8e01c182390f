"""Which endings a language swaps without changing a word's meaning, learnt from the links.

Two words that share a stem and a translation are taken for forms of one word.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations

import numpy as np

from corpora.tokens import Kind
from indexer.models.lexicon import Lexicon
from indexer.models.negation import CONCORD, NEGATIVE, Negation
from indexer.store.vocabulary import Vocabulary

Endings = dict[str, int]  # by `alternation`: the stems that show it

SHORTEST_STEM = 3
_LONGEST_ENDING = 7
_TRANSLATION_STEM = 5  # letters
_MOST_WORDS = 25_000  # the commonest
_MOST_FORMS = 10  # of one word
_MOST_KEPT = 6_000
_LEAST_STEMS = 2
_VETO = 3


def alternation(first: str, second: str) -> str:
    """What is left of two words without their common beginning, in a fixed order."""
    if second < first:
        first, second = second, first
    stem = len(first)
    while not second.startswith(first[:stem]):
        stem -= 1
    return f"{first[stem:]} {second[stem:]}"


def estimate_endings(
    lexicon: Lexicon, vocabularies: Sequence[Vocabulary], negation: Negation, side: int
) -> Endings:
    own, other = vocabularies[side], vocabularies[1 - side]
    negative = (negation.words % CONCORD >= NEGATIVE).tolist()
    families = defaultdict(list)
    for word, partner in _best_partners(lexicon, vocabularies, side):
        key = own[word]
        families[key[:SHORTEST_STEM], other[partner][:_TRANSLATION_STEM]].append(
            (key, negative[word])
        )
    votes: Counter[str] = Counter()
    for family in families.values():
        for (first, negated), (second, also) in combinations(sorted(family[:_MOST_FORMS]), 2):
            # A negated verb links to the same word as a plain one, but is no form of it.
            votes[alternation(first, second)] += 1 if negated == also else -_VETO
    return {
        endings: count
        for endings, count in votes.most_common(_MOST_KEPT)
        if count >= _LEAST_STEMS and max(map(len, endings.split(" "))) <= _LONGEST_ENDING
    }


def _best_partners(
    lexicon: Lexicon, vocabularies: Sequence[Vocabulary], side: int
) -> Iterable[tuple[int, int]]:
    """By the cosine of their links, the commonest words first."""
    wanted = [vocabulary.kinds == Kind.WORD for vocabulary in vocabularies]
    wanted[side][np.argsort(~lexicon.totals[side], kind="stable")[2 * _MOST_WORDS :]] = False
    entries = lexicon.among(*wanted)
    words, partners = entries[:2][:: -1 if side else 1]
    scores = entries.counts / np.sqrt(lexicon.totals[1 - side][partners].clip(1))
    kept = np.lexsort((-scores, words))
    best = kept[np.diff(words[kept], prepend=np.uint32(0)) != 0]
    best = best[np.argsort(~lexicon.totals[side][words[best]], kind="stable")[:_MOST_WORDS]]
    return zip(words[best].tolist(), partners[best].tolist(), strict=True)
