"""A corpus of any format, with its mojibake repaired and its accents composed."""

from collections.abc import Iterator

from corpora.corpus import Corpus
from corpora.decoding.composition import compose
from corpora.decoding.mojibake import repair_mojibake
from corpora.pairs import Pair

__all__ = ["MendedCorpus"]


class MendedCorpus:
    """`repaired` counts the pairs that held mojibake, however often they are read."""

    def __init__(self, corpus: Corpus, repair: bool) -> None:
        self.name = corpus.name
        self.languages = corpus.languages
        self.repaired = 0
        self._corpus = corpus
        self._repair = repair

    def digest(self) -> str:
        return self._corpus.digest()

    def __iter__(self) -> Iterator[Pair]:
        repaired = 0
        for pair in self._corpus:
            first, second = compose(pair.first), compose(pair.second)
            if self._repair:
                fixed = (
                    repair_mojibake(first, self.languages),
                    repair_mojibake(second, self.languages),
                )
                if fixed != (first, second):
                    first, second = (compose(text).strip() for text in fixed)
                    repaired += 1
                    self.repaired = max(self.repaired, repaired)
            unchanged = first is pair.first and second is pair.second
            yield pair if unchanged else pair._replace(first=first, second=second)
