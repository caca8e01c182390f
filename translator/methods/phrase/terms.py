"""A sentence's terms, as the decoder takes them."""

import zlib
from collections.abc import Sequence
from typing import NamedTuple

from corpora.tokens import Token
from indexer.reading import U8, Vocabulary
from indexer.snapshot import Snapshot
from translator.methods.phrase.decoder._sentence import UNKNOWN_WORD
from translator.methods.terms.termbase import Term as StoredTerm
from translator.methods.terms.termbase import termbase_of
from translator.methods.terms.wordings import wordings_of


class Wording(NamedTuple):
    words: list[int]
    stand_ins: Sequence[int]
    likelihood: float


class Term(NamedTuple):
    begin: int
    end: int
    stored: tuple[int, int]  # its segment, and its pair there
    keeps_lower_case: bool  # a termbase is in lower case by convention, and a correction by choice
    is_usual: bool  # the corpus mostly agrees, so where it firmly does not, it has an idiom
    wordings: list[Wording]


class Terms:
    def __init__(self, snapshot: Snapshot, side: int, favoured: U8) -> None:
        self._favoured = favoured
        self._snapshot = snapshot
        self._side = side
        self._vocabulary = snapshot.vocabularies[1 - side]
        self._termbase = termbase_of(snapshot, side)

    def find(
        self, tokens: Sequence[Token], coined: dict[int, str], barred: list[tuple[int, int]]
    ) -> list[Term]:
        """By the positions of tokens.

        `coined` gets the forms that the index lacks, by id. `barred` gets the terms' own pairs,
        which would bring in a dictionary form, or a noun for a verb.
        """
        terms = []
        known = len(self._vocabulary)
        for found in self._termbase.find(tokens):
            term = max(reversed(found.synonyms), key=self._is_favoured)
            segment, pair = self._snapshot.locate(term.pair)
            stored = self._snapshot.segments.index(segment), pair
            if found.applies or self._snapshot.view.count(self._side, term.source) > 1:
                barred.append(stored)
            if not found.applies:
                continue
            known_wordings = wordings_of(self._snapshot, self._side)
            wordings = []
            for keys, stand_ins, likelihood in known_wordings.of(found._replace(term=term), tokens):
                words = [target_id(self._vocabulary, key) for key in keys]
                coined.update((it, key) for it, key in zip(words, keys, strict=True) if it >= known)
                wordings.append(Wording(words, stand_ins, likelihood))
            is_usual = known_wordings.is_usual(term, tokens[found.begin].key)
            terms.append(Term(*found[:2], stored, term.is_correction, is_usual, wordings))
        return terms

    def _is_favoured(self, term: StoredTerm) -> bool:
        segment, pair = self._snapshot.locate(term.pair)
        return bool(self._favoured[segment.sources[pair] :][:1].any())


def target_id(vocabulary: Vocabulary, key: str) -> int:
    """For a word that the target language lacks, a hash above all real ids."""
    word = vocabulary.id_of(key)
    return zlib.crc32(key.encode(errors="replace")) | (UNKNOWN_WORD + 1) if word is None else word
