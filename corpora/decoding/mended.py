"""A corpus of any format, with its mojibake repaired and its accents composed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from corpora.corpus import Corpus, FileCorpus
from corpora.decoding.composition import compose
from corpora.decoding.mojibake import repair_mojibake
from corpora.pairs import Pair
from corpora.source import Source
from corpora.units.codes import Code
from corpora.units.details import Details

__all__ = ["MendedCorpus"]


class MendedCorpus:
    """`repaired` counts the pairs that held mojibake, however often they are read.

    `source` is its file, or one of them.
    """

    def __init__(self, corpus: Corpus, source: Source, repair: bool) -> None:
        self.name = corpus.name
        self.languages = corpus.languages
        self.labels: tuple[str, str] = getattr(corpus, "labels", ("", ""))
        self.left_out: Sequence[tuple[Pair, str]] = getattr(corpus, "left_out", ())  # with causes
        self.source = source
        self.repaired = 0
        self._corpus = corpus
        self._repair = repair

    @property
    def deprecated(self) -> "MendedCorpus | None":
        """Only a termbase has this: its pairs with a term that must not be used."""
        corpus = self._corpus
        if not isinstance(corpus, FileCorpus) or corpus.deprecated is None:
            return None
        return MendedCorpus(replace(corpus, read=corpus.deprecated), self.source, self._repair)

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
            if first is pair.first and second is pair.second:
                yield pair
            else:
                details = pair.details and self._mended_details(pair.details)
                yield Pair(first, second, pair.file, pair.place).with_details(details)

    def _mended_details(self, details: Details) -> Details:
        first, second = (
            variant._replace(segment=tuple(map(self._mended, variant.segment)))
            for variant in details.variants
        )
        return details._replace(variants=(first, second))

    def _mended(self, piece: str | Code) -> str | Code:
        if not isinstance(piece, str):
            return piece
        return compose(repair_mojibake(compose(piece), self.languages) if self._repair else piece)
