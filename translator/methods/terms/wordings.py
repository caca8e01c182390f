"""The forms of a term's translation, each as likely as it suits the place of the source's."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from operator import itemgetter
from typing import NamedTuple

from corpora.negators import PRIVATIVE
from corpora.tokens import LITERALS, Kind, Token
from indexer.reading import SEPARATOR, UNLINKED
from indexer.snapshot import Snapshot
from translator.methods.caching import cached, shared
from translator.methods.lemmas import inflections
from translator.methods.morphology.forms import morphology_of
from translator.methods.morphology.particles import particles_of
from translator.methods.morphology.stems import is_vowel, stems_of
from translator.methods.terms.analogy import Inflection, analogies_of
from translator.methods.terms.grammar import Grammar
from translator.methods.terms.termbase import Occurrence, Term
from translator.methods.terms.variants import Variants
from translator.methods.terms.word_class import WordClasses

Words = tuple[int, ...]
Keys = tuple[str, ...]

_CACHED = 5_000
_WELL_ATTESTED = 30  # occurrences, from which the corpus's own forms are enough
_FEW_FORMS = 2  # up to which the source's number decides, and no model need stand in
_WRONG_NUMBER = 0.01
_SAME_NUMBER = 0.6  # the widest gap in plurality between the two sides of a term that agree
_SHORTEST_STEM = 5
_MOST_DERIVED = 100
_USUAL_SHARE = 0.5
_LEAST_LINKS = 10


class Wording(NamedTuple):
    keys: Keys
    stand_ins: Words  # what the language models see in their place
    likelihood: float  # 1 for the best, and 0 for one that only a stored phrase may bring


class Wordings:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._vocabulary = snapshot.vocabularies[1 - side]
        self._variants = Variants(snapshot, 1 - side)
        self._classes = WordClasses(snapshot, side)
        self._grammar = Grammar(snapshot, side)
        self._forms = cached(self._inflections, _CACHED)
        self._derived = cached(self._derived_words, _CACHED)
        self._usual = cached(self._usual_translation, _CACHED)
        self.is_usual = cached(self._is_usual, _CACHED)

    def of(self, found: Occurrence, tokens: Sequence[Token]) -> list[Wording]:
        forms = self._forms(found.term)
        wanted = self._plurality(found.term, tokens[found.begin : found.end])
        before = self._context(tokens, found.begin)
        weights = [self._weight(form, wanted, before, len(forms)) for form in forms]
        source = tuple(token.key for token in tokens[found.begin : found.end])
        wordings = [
            Wording(form.keys, self._stand_ins(form, source), weight / max(weights))
            for form, weight in zip(forms, weights, strict=True)
        ]
        derived = self._derived(found.term) if _may_be_joined(found, tokens) else ()
        return wordings + [Wording((self._vocabulary[word],), (word,), 0) for word in derived]

    def are_used(self, found: Occurrence, tokens: Sequence[Token], draft: Sequence[str]) -> bool:
        """Whether the keys of a draft have a wording of the term, or of a synonym."""
        for term in found.synonyms:
            wanted = self._keys(1 - self._side, term.target)
            inflects = partial(self._variants.inflects, is_verbal=self._is_verbal(term))
            for begin in range(len(draft) - len(wanted) + 1):
                if all(map(inflects, wanted, draft[begin : begin + len(wanted)])):
                    return True
        return any(
            wording.keys == tuple(draft[begin : begin + len(wording.keys)])
            for wording in self.of(found, tokens)
            for begin in range(len(draft))
        )

    def _stand_ins(self, form: Inflection, source: Keys) -> Words:
        """The language models know where the corpus's own wording stands, but not a new one."""
        side = 1 - self._side
        is_known = self._snapshot.view.count(side, form.model) >= _LEAST_LINKS
        if is_known or self._grammar.plain_side != side or not (usual := self._usual(source)):
            return form.model
        size = len(form.model)
        model = (*form.model[: max(size - len(usual), 0)], *usual[-size:])
        # The article may depend on the first sound.
        own, other = (is_vowel(self._vocabulary[words[0]][0]) for words in (form.model, model))
        return model if own == other else (form.model[0], *model[1:])

    def _usual_translation(self, keys: Keys) -> Words:
        """The words that a phrase is mostly linked to, without articles and prepositions."""
        words = [self._snapshot.vocabularies[self._side].id_of(key) or 0 for key in keys]
        particles = particles_of(self._snapshot.languages[1 - self._side])
        found: Counter[Words] = Counter()
        for hits in self._snapshot.hits(self._side, words, _WELL_ATTESTED) if all(words) else ():
            sides = self._snapshot.segments[hits.segment].sides
            own, other = sides[self._side], sides[1 - self._side]
            for position, pair in zip(hits.positions.tolist(), hits.pairs.tolist(), strict=True):
                links = sorted(set(own.links[position : position + len(words)].data) - {UNLINKED})
                linked = other.tokens.take([other.starts.item(pair) + link for link in links])
                found[
                    tuple(w for w in linked.tolist() if self._vocabulary[w] not in particles)
                ] += 1
        usual, count = max(found.items(), key=itemgetter(1), default=((), 0))
        return usual if count > 1 else ()

    def _is_usual(self, term: Term, key: str) -> bool:
        """Whether the corpus mostly agrees with a term of one word, which stands here as `key`."""
        word = self._snapshot.vocabularies[self._side].id_of(key)
        if word is None or term.is_correction or len(term.source) + len(term.target) > 2:
            return False
        partners = stems_of(self._snapshot, self._side).partners(word)
        own = {*self._derived(term), *self._variants.stored(term.target[0], self._is_verbal(term))}
        agreeing = sum(partners[word] for word in own)
        return agreeing >= _USUAL_SHARE * max(partners.total(), _LEAST_LINKS)

    def _plurality(self, term: Term, tokens: Sequence[Token]) -> float:
        """That the translation needs. `goods` and `towar` keep the numbers that they have."""
        plurality, side = self._grammar.plurality, self._side
        given = plurality(1 - side, self._keys(1 - side, term.target))
        if abs(plurality(side, self._keys(side, term.source)) - given) > _SAME_NUMBER:
            return given
        return plurality(side, tuple(token.key for token in tokens))

    def _weight(self, form: Inflection, wanted: float, before: Words, forms: int) -> float:
        side = 1 - self._side
        has_cases = forms > _FEW_FORMS and self._grammar.plain_side != side
        own = self._grammar.plurality(
            side, self._keys(side, form.model) if has_cases else form.keys
        )
        weight = _WRONG_NUMBER + wanted * own + (1 - wanted) * (1 - own)
        return weight * self._grammar.case_lift(before, form.keys) if has_cases else weight

    def _context(self, tokens: Sequence[Token], at: int) -> Words:
        """The ids of up to two tokens before `at`, as far as they are stored."""
        words = [SEPARATOR] if at < 2 else []
        for token in tokens[max(at - 2, 0) : at]:
            word = self._snapshot.vocabularies[self._side].id_of(token.key)
            word = token.kind if token.kind in LITERALS else word
            words = [] if word is None else [*words, word]
        return tuple(words)

    def _inflections(self, term: Term) -> list[Inflection]:
        side, is_verbal = 1 - self._side, self._is_verbal(term)
        choices = (self._variants.stored(word, is_verbal) for word in term.target)
        counts = Counter(inflections(choices, partial(self._snapshot.view.count, side)))
        counts[term.target] = counts[term.target] or 1
        forms = (Inflection(self._keys(side, words), words) for words in counts)
        stored = {form.keys: form for form in forms}
        if counts.total() >= _WELL_ATTESTED:
            return list(stored.values())
        built = analogies_of(self._snapshot, side).inflections(term.target, is_verbal)
        if len({form.keys for form in built}) <= _FEW_FORMS:
            built = [
                Inflection(form.keys, term.target) for form in built if form.keys not in stored
            ]
        known = {form.keys for form in built}
        return built + [form for form in stored.values() if form.keys not in known]

    def _derived_words(self, term: Term) -> list[int]:
        """Its adjectives and compounds: `Community law` is `prawo wspólnotowe`."""
        key = self._vocabulary[term.target[0]] if len(term.target) == 1 else ""
        stem = key[:-1] if is_vowel(key[-1:]) else key
        if len(stem) < _SHORTEST_STEM or self._grammar.plain_side != self._side:
            return []
        is_verb = morphology_of(self._snapshot, 1 - self._side).is_verb
        words = [*self._vocabulary.starting_with(stem), *self._vocabulary.ending_with(key)]
        keys = {int(word): self._vocabulary[word] for word in words[:_MOST_DERIVED]}
        return [
            word
            for word, other in keys.items()
            if len(other) > len(key)
            and not is_verb(other)
            and not PRIVATIVE.search(other, len(stem))
        ]

    def _is_verbal(self, term: Term) -> bool:
        return self._classes.is_verbal(term.source, term.target)

    def _keys(self, side: int, words: Words) -> Keys:
        return tuple(map(self._snapshot.vocabularies[side].__getitem__, words))


wordings_of = shared(Wordings)


def _may_be_joined(found: Occurrence, tokens: Sequence[Token]) -> bool:
    beside = (*tokens[max(found.begin - 1, 0) : found.begin], *tokens[found.end : found.end + 1])
    return any(token.kind == Kind.WORD or token.key == "-" for token in beside)
