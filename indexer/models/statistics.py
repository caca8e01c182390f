"""The stored statistics: a main file, and a small one for what was added since."""

import numpy as np
from numpy.typing import NDArray

from indexer.models._ngrams import LanguageModel
from indexer.models.classes import CLASS_COUNT
from indexer.models.habits import Habits
from indexer.models.lexicon import Lexicon
from indexer.models.ngrams import NgramTable
from indexer.models.precedence import BANDS
from indexer.store.arrays import U8, ArrayFile

STREAMS = ("words", "class_words", "joint_classes")

_LEAST_RECENT_SHARE = 0.05  # so that even one new pair is heard


class Statistics:
    def __init__(self, main: ArrayFile, recent: ArrayFile | None) -> None:
        self._main = main
        self._recent = recent
        self.lexicons = [Lexicon.open(file) for file in (main, recent) if file]

    def language_model(self, side: int, stream: str = "words") -> LanguageModel:
        main = NgramTable.open(self._main, f"{stream}{side}")
        if self._recent is None:
            return LanguageModel(main)
        settled, added = (file.facts[f"tokens{side}"] for file in (self._main, self._recent))
        share = max(added / (added + settled), _LEAST_RECENT_SHARE)
        return LanguageModel(main, NgramTable.open(self._recent, f"{stream}{side}"), share)

    def decoder_models(self, side: int) -> list[LanguageModel]:
        return [self.language_model(side, stream) for stream in STREAMS]

    def classes(self, side: int) -> U8:
        return self._main.array(f"classes{side}", np.uint8)

    def precedence(self, side: int) -> NDArray[np.int8]:
        return self._main.array(f"precedence{side}", np.int8, len(BANDS) * CLASS_COUNT**2)

    def habits(self, side: int) -> Habits:
        return Habits(*self._main.facts[f"habits{side}"])
