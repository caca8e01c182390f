"""The stored terms of one direction, and their occurrences in any inflection."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from corpora.tokens import Case, Token
from corpora.units.details import DEPRECATED
from indexer.reading import CASE_BITS, Role, are_terms
from indexer.snapshot import Snapshot
from translator.methods.caching import cached, shared
from translator.methods.morphology.forms import morphology_of
from translator.methods.morphology.stems import stem_length
from translator.methods.terms.boundaries import is_piece
from translator.methods.terms.variants import Variants
from translator.methods.terms.word_class import WordClasses

Words = tuple[int, ...]

_CACHED_WORDS = 50_000
_STEM = 3  # letters
_LONGEST_ENDING = 4
_LONGEST_ACRONYM = 5


class Term(NamedTuple):
    pair: int  # the number of the stored one
    source: Words
    target: Words
    is_correction: bool
    is_acronym: bool  # `IT` is not `it`
    is_deprecated: bool = False  # in the source language, where it still calls for `target`


class DeprecatedPair(NamedTuple):
    texts: tuple[str, str]
    words: tuple[Words, ...]  # these two by side
    is_deprecated: tuple[bool, ...]


class Occurrence(NamedTuple):
    begin: int  # among the tokens
    end: int
    term: Term
    synonyms: Sequence[Term]  # the term, and the older ones that are as good
    applies: bool  # not if a noun's word is a verb here, or the reverse


@dataclass
class _Node:
    terms: list[Term] = field(default_factory=list)  # the newest last
    children: dict[int, "_Node"] = field(default_factory=dict)


class Termbase:
    def __init__(self, snapshot: Snapshot, side: int, terms: Iterable[Term] | None = None) -> None:
        self._snapshot = snapshot
        self._side = side
        self._vocabulary = snapshot.vocabularies[side]
        self._root = _Node()
        for term in _all_terms(snapshot, side) if terms is None else terms:
            node = self._root
            for word in term.source:
                node = node.children.setdefault(word, _Node())
            node.terms = [term] if term.is_correction else [*node.terms, term]
        if self:
            self._variants = Variants(snapshot, side)
            self._classes = WordClasses(snapshot, side)
            self._dictionary = morphology_of(snapshot, side).dictionary
            self._openers = self._index_openers()
            self._may_open = cached(self._openers_like, _CACHED_WORDS)

    def __bool__(self) -> bool:
        return bool(self._root.children)

    def has(self, tokens: Sequence[Token]) -> bool:
        """Whether these very words are a term."""
        node = self._root
        for token in tokens:
            node = node.children.get(self._vocabulary.id_of(token.key) or 0, _Node())
        return bool(node.terms)

    def find(self, tokens: Sequence[Token]) -> list[Occurrence]:
        """From left to right: the longest that fits, and then the least inflected."""
        found: list[Occurrence] = []
        for begin in range(len(tokens) if self else 0):
            if found and begin < found[-1].end and found[-1].applies:
                continue
            fitting = [
                terms
                for terms in self._spelt(tokens, begin)
                if self._fits(terms[-1], tokens, begin)
            ]
            if not fitting:
                continue
            terms = max(fitting, key=lambda terms: self._closeness(terms[-1], tokens[begin:]))
            end = begin + len(terms[-1].source)
            applies = end - begin > 1 or self._classes.agree(*terms[-1][1:3], tokens, begin)
            found.append(Occurrence(begin, end, terms[-1], terms, applies))
        return found

    def _spelt(self, tokens: Sequence[Token], begin: int) -> Iterator[list[Term]]:
        nodes = [self._root.children[word] for word in self._may_open(tokens[begin].key)]
        for at in range(begin + 1, len(tokens) + 1):
            yield from (node.terms for node in nodes if node.terms)
            if not nodes or at == len(tokens):
                break
            nodes = [
                child
                for node in nodes
                for word, child in node.children.items()
                if self._variants.inflects(self._vocabulary[word], tokens[at].key, is_verbal=True)
            ]

    def _fits(self, term: Term, tokens: Sequence[Token], begin: int) -> bool:
        end = begin + len(term.source)
        if term.is_acronym and tokens[begin].case <= Case.TITLE:
            return False
        is_verbal = self._classes.is_verbal(term.source, term.target)
        return all(
            self._variants.inflects(self._vocabulary[word], token.key, is_verbal)
            for word, token in zip(term.source, tokens[begin:end], strict=True)
        ) and not is_piece(self._snapshot, self._side, tokens, begin, end)

    def _closeness(self, term: Term, tokens: Sequence[Token]) -> tuple[int, int, int]:
        pairs = zip(map(self._vocabulary.__getitem__, term.source), tokens, strict=False)
        apart = sum(
            len(key) + len(token.key) - 2 * stem_length(key, token.key) for key, token in pairs
        )
        return len(term.source), -apart, term.pair

    def _index_openers(self) -> dict[str, list[int]]:
        """A large termbase cannot afford the morphology of each of its words."""
        openers = defaultdict(list)
        for word in self._root.children:
            for handle in self._handles(self._vocabulary[word]):
                openers[handle].append(word)
        return dict(openers)

    def _openers_like(self, key: str) -> list[int]:
        words = {word for handle in self._handles(key) for word in self._openers.get(handle, ())}
        return [
            word
            for word in sorted(words)
            if self._variants.inflects(self._vocabulary[word], key, is_verbal=True)
        ]

    def _handles(self, key: str) -> set[str]:
        """Two inflections of a word share one of these."""
        lemma = self._dictionary and self._dictionary.lemma(key)
        shortest = min(len(key), max(_STEM, len(key) - _LONGEST_ENDING))
        stems = {key[:length] for length in range(shortest, len(key) + 1)}
        return stems | {lemma.lower()} if lemma else stems


termbase_of = shared(Termbase)


def deprecated_pairs(snapshot: Snapshot) -> Iterator[DeprecatedPair]:
    sources = enumerate(snapshot.manifest.sources)
    own = [number for number, source in sources if source.role == Role.DEPRECATED]
    sides = list(zip(snapshot.vocabularies, snapshot.tokenizers, strict=True))
    for pair in snapshot.pairs_from(own) if own else ():
        words = (
            tuple(vocabulary.id_of(token.key) or 0 for token in tokenize(text))
            for text, (vocabulary, tokenize) in zip(pair[:2], sides, strict=True)
        )
        marks = (bool(pair.details and pair.details.prop(side, DEPRECATED)) for side in (0, 1))
        yield DeprecatedPair(pair[:2], tuple(words), tuple(marks))


def _all_terms(snapshot: Snapshot, side: int) -> list[Term]:
    """A text may still use a deprecated term, which is translated as its concept is.

    An earlier version of a termbase may have brought it as a good one.
    """
    marks = {
        (pair.words[side], pair.words[1 - side]): pair.is_deprecated[1 - side]
        for pair in deprecated_pairs(snapshot)
    }
    stored = list(_stored_terms(snapshot, side))
    by_target = {term.target: term for term in stored}
    older = [
        by_target[target]._replace(source=source, is_acronym=False, is_deprecated=True)
        for (source, target), is_barred in marks.items()
        if not is_barred and target in by_target
    ]
    return older + [term for term in stored if term.is_correction or term[1:3] not in marks]


def _stored_terms(snapshot: Snapshot, side: int) -> Iterator[Term]:
    vocabulary, sources = snapshot.vocabularies[side], snapshot.manifest.sources
    for first, segment in zip(snapshot.first_pairs, snapshot.segments, strict=False):
        own, other = segment.sides[side], segment.sides[1 - side]
        for pair in are_terms(segment, side, sources, vocabulary).nonzero()[0].tolist():
            begin, end = own.sentence(pair)
            source, target = own.words(begin, end), other.words(*other.sentence(pair))
            yield Term(
                first + pair,
                tuple(source.tolist()),
                tuple(target.tolist()),
                sources[segment.sources[pair]].role == Role.CORRECTION,
                end - begin == 1
                and own.shapes.item(begin) & CASE_BITS == Case.UPPER
                and len(vocabulary[source.item(0)]) <= _LONGEST_ACRONYM,
            )
