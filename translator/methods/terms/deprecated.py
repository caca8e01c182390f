"""The wordings that a termbase forbids."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from corpora.tokens import Token
from indexer.snapshot import Snapshot
from translator.methods.caching import cached, shared
from translator.methods.lemmas import inflections
from translator.methods.terms.termbase import Term, Termbase, deprecated_pairs, termbase_of
from translator.methods.terms.variants import Variants

Words = tuple[int, ...]

_CACHED_TERMS = 1000


class Breach(NamedTuple):
    begin: int  # among the tokens of a translation
    end: int
    text: str  # of the deprecated term


class Deprecated:
    """Those of the language that is not at `side`."""

    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        entries = [own for own in deprecated_pairs(snapshot) if own.is_deprecated[1 - side]]
        self._texts = {own.words[1 - side]: own.texts[1 - side] for own in entries}
        terms = [Term(0, own.words[side], own.words[1 - side], False, False) for own in entries]
        self._by_source = Termbase(snapshot, side, terms)
        backwards = (term._replace(source=term.target, target=term.source) for term in terms)
        self._by_target = Termbase(snapshot, 1 - side, backwards)
        self._forms = cached(self._stored_forms, _CACHED_TERMS)

    def __bool__(self) -> bool:
        return bool(self._texts)

    def barred(self, source: Sequence[Token]) -> list[Words]:
        """What the decoder must not write for this sentence."""
        terms = (term for found in self._by_source.find(source) for term in found.synonyms)
        return [form for term in terms for form in self._forms(term.target)]

    def breaches(self, target: Sequence[Token]) -> Iterator[Breach]:
        """What is deprecated for one concept may be the term for another, or a part of it."""
        usable = termbase_of(self._snapshot, 1 - self._side).find(target)
        for found in self._by_target.find(target):
            is_covered = any(
                own.begin <= found.begin and found.end <= own.end and not own.term.is_deprecated
                for own in usable
            )
            if not is_covered:
                yield Breach(found.begin, found.end, self._texts[found.term.source])

    def _stored_forms(self, words: Words) -> list[Words]:
        side = 1 - self._side
        choices = (Variants(self._snapshot, side).stored(word, False) for word in words)
        return list(inflections(choices, partial(self._snapshot.view.count, side)))


deprecated_of = shared(Deprecated)
