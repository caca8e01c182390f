"""The stored statistics: a main file, and a small one for what was added since."""

from indexer.models._ngrams import LanguageModel
from indexer.models.lexicon import Lexicon
from indexer.models.ngrams import NgramTable
from indexer.store.arrays import ArrayFile

_LEAST_RECENT_SHARE = 0.05  # so that even one new pair is heard


class Statistics:
    def __init__(self, main: ArrayFile, recent: ArrayFile | None) -> None:
        self._main = main
        self._recent = recent
        self.lexicons = [Lexicon.open(file) for file in (main, recent) if file]

    def token_count(self, side: int) -> int:
        """The size of the text behind the main language model."""
        return int(self._main.facts["tokens"][side])

    def language_model(self, side: int) -> LanguageModel:
        main = NgramTable.open(self._main, f"words{side}")
        if self._recent is None:
            return LanguageModel(main)
        added = self._recent.facts["tokens"][side]
        share = max(added / (added + self.token_count(side)), _LEAST_RECENT_SHARE)
        return LanguageModel(main, NgramTable.open(self._recent, f"words{side}"), share)
