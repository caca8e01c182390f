"""The stored statistics: a main file, and a small one for what was added since."""

import numpy as np
from numpy.typing import NDArray

from indexer.models._ngrams import LanguageModel
from indexer.models.classes import CLASS_COUNT
from indexer.models.endings import Endings
from indexer.models.lexicon import Lexicon
from indexer.models.negation import Negation
from indexer.models.ngrams import NgramTable
from indexer.models.precedence import BANDS
from indexer.models.reordering import Reordering
from indexer.store.arrays import U8, ArrayFile

STREAMS = ("words", "class_words")

_RECENT_SHARES = (0.05, 0.25)  # the least, so that even one new pair is heard, and the most
_DOMAIN_SHARE = 0.6


class Statistics:
    def __init__(self, main: ArrayFile, recent: ArrayFile | None) -> None:
        self._main = main
        self._recent = recent
        self.lexicons = [Lexicon.open(file) for file in (main, recent) if file]

    @property
    def domains(self) -> list[int]:
        """The sources that are large enough to have language models of their own."""
        return list(self._main.fact("domains"))

    def language_model(
        self, side: int, stream: str = "words", domain: int | None = None
    ) -> LanguageModel:
        name = f"{stream}{side}"
        parts = []
        if domain is not None:
            parts.append((NgramTable.open(self._main, f"{name}@{domain}"), _DOMAIN_SHARE))
        main = NgramTable.open(self._main, name)
        if self._recent is not None and self._recent.fact(f"tokens{side}"):
            settled, added = (file.fact(f"tokens{side}") for file in (self._main, self._recent))
            share = min(max(added / (added + settled), _RECENT_SHARES[0]), _RECENT_SHARES[1])
            # A model of a few words expects new ones so often that it would drown the main one.
            parts.append(
                (NgramTable.open(self._recent, name)._replace(unknown=main.unknown), share)
            )
        return LanguageModel(main, parts)

    def decoder_models(self, side: int, domain: int | None = None) -> list[LanguageModel]:
        return [self.language_model(side, stream, domain) for stream in STREAMS]

    def classes(self, side: int) -> U8:
        return self._main.array(f"classes{side}", np.uint8)

    def precedence(self, side: int) -> NDArray[np.int8]:
        return self._main.array(f"precedence{side}", np.int8, len(BANDS) * CLASS_COUNT**2)

    def negation(self, side: int) -> Negation | None:
        """None in a file of format 1."""
        if f"negation{side}" not in self._main:
            return None
        affixes = self._main.fact(f"negative_affixes{side}")
        return Negation(self._main.array(f"negation{side}", np.uint8), affixes)

    def endings(self, side: int) -> Endings | None:
        """None in a file of format 1."""
        return self._main.fact(f"endings{side}") if f"negation{side}" in self._main else None

    def reordering(self, side: int) -> Reordering:
        return Reordering(*self._main.fact(f"habits{side}"))
