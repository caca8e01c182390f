"""Taking off the articles and prepositions that belong to a translation's sentence, not to it.

`wniosek` is `proposal`, though most of its links give `proposal from`. But `szukać` stays
`look for`, because `look` alone means something else.
"""

from collections import Counter, defaultdict

from translator.methods.meanings.evidence import Evidence, PhrasePair, linked_evidence, moved
from translator.methods.meanings.grouping import Grouper
from translator.methods.meanings.language import Language, Place, Words
from translator.methods.morphology.particles import particles_of

_SAMPLE = 60  # occurrences of a translation without its preposition
_LEAST_FREE = 4  # of them that lack it, below which it is bound
_LEAST_BOUND = 4  # occurrences that can show a preposition to be bound
_LEAST_EXPECTED = 3.0  # of the free ones that should translate the phrase, if the word is idle
_FAR_FEWER = 0.2
_FREE_SHARE = 0.15
_OPENS_ALONE = 0.2  # of its count with a preposition: from this, a translation needs none
_CLOSES_ALONE = 0.5
_GOVERNING_SHARE = 0.9
_PARTICLE_SHARE = 0.005  # of all tokens
_LEAST_PARTICLE_COUNT = 50


class Trimmer:
    def __init__(self, source: Grouper, target: Grouper, phrase: Words) -> None:
        self._source, self._target = source, target
        self._phrase = phrase
        self._particles = particles_of(target.language.code)
        self._own_particles = own = particles_of(source.language.code)
        keys = source.language.keys(phrase)
        self._opens, self._closes = keys[0] in own.prepositions, keys[-1] in own.prepositions
        self._keeps_articles = self._opens or keys[0] in own.articles
        self._is_relational = self._opens or self._closes
        if not own.prepositions:
            self._is_relational = _is_particle(source.language, phrase[-1])

    def trimmed(self, evidence: Evidence) -> Evidence:
        evidence = self._cut(self._cut(evidence, left=False), left=True)
        return self._completed(evidence) if self._opens else evidence

    def _cut(self, evidence: Evidence, left: bool) -> Evidence:
        result: Evidence = defaultdict(list)
        for words, phrase_pairs in evidence.items():
            core = self._core(words, phrase_pairs, evidence, left)
            cut = len(words) - len(core)
            result[core] += moved(phrase_pairs, cut, 0) if left else moved(phrase_pairs, 0, -cut)
        return dict(result)

    def _completed(self, evidence: Evidence) -> Evidence:
        """`on the basis` lacks its `of`, for which `na podstawie` has a case."""
        target = self._target.language
        result: Evidence = defaultdict(list)
        for words, phrase_pairs in evidence.items():
            longer = [target.around(pair.target, 0, 1) for pair in phrase_pairs]
            usual, count = Counter(longer).most_common(1)[0]
            is_governed = (
                count >= max(_LEAST_BOUND, _GOVERNING_SHARE * len(longer))
                and target.vocabulary[usual[-1]] in self._particles.prepositions
                and target.vocabulary[words[-1]] not in self._particles
            )
            for seen, pair in zip(longer, phrase_pairs, strict=True):
                grows = is_governed and seen == usual
                result[usual if grows else words] += moved([pair], 0, grows)
        return dict(result)

    def _core(
        self, words: Words, phrase_pairs: list[PhrasePair], evidence: Evidence, left: bool
    ) -> Words:
        keys = self._target.language.keys(words)
        inner = [at for at, key in enumerate(keys) if key not in self._particles]
        if not inner:  # a preposition translates a preposition
            return words[:1] if not left and keys[-1] in self._particles.articles else words
        edge, core = (keys[: inner[0]], words[inner[0] :])
        if not left:
            edge, core = keys[inner[-1] + 1 :], words[: inner[-1] + 1]
        prepositions = [at for at, key in enumerate(edge) if key in self._particles.prepositions]
        if prepositions and not self._dangles(words, core, phrase_pairs, evidence, left):
            return words if left else words[: len(core) + prepositions[-1] + 1]
        if left and self._keeps_articles:
            return words[prepositions[-1] + 1 if prepositions else 0 :]
        return core

    def _dangles(
        self,
        words: Words,
        core: Words,
        phrase_pairs: list[PhrasePair],
        evidence: Evidence,
        left: bool,
    ) -> bool:
        if self._opens if left else self._closes:
            return False
        alone = sum(len(seen) for other, seen in evidence.items() if self._target.same(core, other))
        if self._is_relational:
            return alone > len(phrase_pairs)
        least = (_OPENS_ALONE if left else _CLOSES_ALONE) * len(phrase_pairs)
        if alone >= least or len(phrase_pairs) == 1 or self._has_counterpart(phrase_pairs, left):
            return True
        target = self._target.language
        bound = target.rough_count(words)
        if target.rough_count(core) - bound >= max(_LEAST_FREE, _FREE_SHARE * bound):
            return not self._changes_meaning(words, core, left)
        if bound < _LEAST_BOUND:
            return True
        keys = target.keys(core)
        return not (
            left or keys[0] in self._particles.prepositions or target.morphology.is_verb(keys[-1])
        )

    def _changes_meaning(self, words: Words, core: Words, left: bool) -> bool:
        """Whether the core translates the phrase far less often where it stands alone."""
        target = self._target.language
        extra = len(words) - len(core)
        free = [
            place
            for place in target.places(core, _SAMPLE)
            if target.around(place, extra * left, extra * (not left)) != words
        ]
        bound = target.places(words, _SAMPLE)
        expected = len(free) * self._translating(bound) / max(1, len(bound))
        return expected >= _LEAST_EXPECTED and self._translating(free) <= _FAR_FEWER * expected

    def _translating(self, places: list[Place]) -> int:
        """How many of some places in the target text translate the phrase."""
        found = linked_evidence(self._target.language, self._source.language, places)
        return sum(
            len(seen) for words, seen in found.items() if self._source.holds(words, self._phrase)
        )

    def _has_counterpart(self, phrase_pairs: list[PhrasePair], left: bool) -> bool:
        """Whether the phrase mostly has a particle of its own on that side, as a noun has."""
        source, own = self._source.language, self._own_particles
        found = 0
        for pair in phrase_pairs:
            if left:  # the article may stand before an adjective
                before = source.keys(source.around(pair.source, 2, 0))[: -len(self._phrase)]
                found += bool(before) and (before[-1] in own or before[0] in own.articles)
            else:
                found += source.vocabulary[source.around(pair.source, 0, 1)[-1]] in own.prepositions
        return 2 * found > len(phrase_pairs)


def _is_particle(language: Language, word: int) -> bool:
    """Only its frequency can tell, in a language whose particles are not listed."""
    tokens = sum(len(segment.sides[language.side]) for segment in language.snapshot.segments)
    return language.rough_count((word,)) >= max(_LEAST_PARTICLE_COUNT, _PARTICLE_SHARE * tokens)
